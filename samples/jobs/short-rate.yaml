model: {type: cir, kappa: 0.8, theta: 0.04, sigma: 0.1, x0: 0.03}
discount: {short_rate: x}
method: {tolerance: 0.0001}
trades:
  - {id: bond, type: bond, maturity: 5}
  - {id: payer, type: swaption, side: payer, fixed_rate: 4%, payments: [2, 3, 4, 5], maturity: 1}
