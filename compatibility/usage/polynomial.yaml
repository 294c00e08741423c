model:
  type: polynomial
  b: [0.1, 0]
  beta: [[-1, 0], [0, -1]]
  alpha: [[0.2, 0], [0, 0.1]]
  A: [[[0, 0.1], [-0.1, 0]]]
  x0: [0.2, 0.1]
discount: {state_price_density: exp(-0.04*t) * (1 + 0.1*x1)}
method: {estimator: single, scheme: euler, steps: 8, samples: 256}
trades:
  - {id: swaption, type: swaption, side: payer, fixed_rate: 4%, payments: [1.5, 2], maturity: 1}
  - {id: square, type: formula, payoff: x1^2, maturity: 1}
