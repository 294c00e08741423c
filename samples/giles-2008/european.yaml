# A call on geometric Brownian motion. Its Black–Scholes price is 0.104506.
model: {type: black-scholes, spot: 1, volatility: 0.2}
discount: {rate: 0.05}
method: {estimator: mlmc, scheme: euler-maruyama, controller: giles, base_steps: 1, refine: 4, tolerance: 0.0001}
trades:
  - {id: european, type: call, underlying: s, strike: 1, maturity: 1}
