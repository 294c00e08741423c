# It pays 1 if the price ends above its start.
model: {type: black-scholes, spot: 1, volatility: 0.2}
discount: {rate: 0.05}
method: {estimator: mlmc, scheme: euler-maruyama, controller: giles, base_steps: 1, refine: 4, tolerance: 0.0005}
trades:
  - {id: digital, type: digital, option: call, underlying: s, strike: 1, maturity: 1}
