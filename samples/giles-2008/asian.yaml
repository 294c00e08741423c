# A call on the continuous average.
model: {type: black-scholes, spot: 1, volatility: 0.2}
discount: {rate: 0.05}
method: {estimator: mlmc, scheme: euler-maruyama, controller: giles, base_steps: 1, refine: 4, tolerance: 0.0001}
trades:
  - {id: asian, type: asian, option: call, underlying: s, strike: 1, maturity: 1}
