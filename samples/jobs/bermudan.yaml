# A put that may be exercised on 50 dates, beside the one that may not.
model: {type: black-scholes, spot: 36, volatility: 0.2}
discount: {rate: 0.06}
trades:
  - {id: bermudan, type: put, underlying: s, strike: 40, exercise: 50, maturity: 1}
  - {id: european, type: put, underlying: s, strike: 40, maturity: 1}
