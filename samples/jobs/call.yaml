# The model of the paper's second figure, with three trades on its first coordinate.
model: {type: ball, kappa: 7, nu: 1.4142135623730951, x0: [0.7, 0.7]}
method: {tolerance: 0.0005}
trades:
  - {id: call, type: call, underlying: x1, strike: 0.1, maturity: 1}
  - {id: digital, type: digital, option: call, underlying: x1, strike: 0.1, maturity: 1, tolerance: 0.003}
  - {id: square, type: formula, payoff: radius^2, maturity: 1}
