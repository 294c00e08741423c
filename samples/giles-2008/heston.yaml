# A call under Heston's model. Giles' λ is kappa, and his ξ is sigma. The variance takes a plain Euler step, where he takes its drift exactly.
model: {type: heston, spot: 1, v0: 0.04, kappa: 5, theta: 0.04, sigma: 0.25, rho: -0.5}
discount: {rate: 0.05}
method: {estimator: mlmc, scheme: euler-maruyama, controller: giles, base_steps: 1, refine: 4, tolerance: 0.0001}
trades:
  - {id: heston, type: call, underlying: s, strike: 1, maturity: 1}
