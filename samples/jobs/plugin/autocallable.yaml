# Needs the sample plugin: see docs/plugins.md.
model: {type: ball, kappa: 1, nu: 0.5, x0: [0, 0.2]}
underlyings: {index: 1 + 0.5*x1}
discount: {rate: 0.03}
method: {tolerance: 0.0005}
trades:
  - {id: note, type: autocallable, underlying: index, trigger: 1, coupon: 8%, protection: 0.75, fixings: 4, maturity: 2}
