# Structured notes on one asset.
model: {type: black-scholes, spot: 100, volatility: 0.22, dividend: 0.02}
discount: {rate: 0.03}
trades:
  - {id: autocallable, type: autocallable, underlying: s, strike: 100, fixings: 6M, maturity: 2,
     trigger: 100, coupon: 3%, coupon_barrier: 80, knock_in: 65}
  - id: range-note
    type: cashflows
    maturity: 2
    flows:
      - {dates: 3M, when: 0.9 < s/previous(s) < 1.1, pays: 0.015}
      - {dates: [2], pays: 1}
  - {id: cliquet, type: formula, payoff: 'sum(max(s/previous(s) - 1, 0))', fixings: 4, maturity: 1}
  - {id: volatility, type: volatility-swap, underlying: s, strike: 20%, fixings: weekly, maturity: 1}
  - {id: forward, type: forward, underlying: s, strike: 100, maturity: 1}
