# The last price less the lowest. Ballast draws each step's lowest point from a bridge, where Giles shifts the lowest on the grid.
model: {type: black-scholes, spot: 1, volatility: 0.2}
discount: {rate: 0.05}
method: {estimator: mlmc, scheme: euler-maruyama, controller: giles, base_steps: 1, refine: 4, tolerance: 0.0001}
trades:
  - {id: lookback, type: lookback, option: call, underlying: s, maturity: 1}
