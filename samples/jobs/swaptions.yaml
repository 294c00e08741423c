# A linear-rational term structure: under this density, every bond price is a ratio of two linear functions.
model: {type: ball, kappa: 0.4, nu: 0.3, x0: [0.2, -0.3, 0.1]}
discount: {state_price_density: exp(-0.04*t) * (1 + 0.1*x1)}
method: {tolerance: 0.00002}
trades:
  - {id: bond, type: bond, maturity: 5}
  - {id: bond-call, type: bond-option, option: call, strike: 0.84, bond_maturity: 5, maturity: 1}
  - {id: payer, type: swaption, side: payer, fixed_rate: 4.5%, payments: [1.5, 2, 2.5, 3], maturity: 1}
  - {id: receiver, type: swaption, side: receiver, fixed_rate: 4.5%, payments: [1.5, 2, 2.5, 3], maturity: 1}
