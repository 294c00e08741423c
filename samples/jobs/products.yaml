# One trade of each type that needs no bond price. The ball is mapped to an ellipse of two prices.
model: {type: ball, kappa: 1, nu: 0.5, x0: [0.3, 0.2]}
underlyings:
  gold: 1 + 0.4*x1
  silver: 1 + 0.3*x1 + 0.2*x2
discount:
  curve: {6M: 0.03, 2Y: 0.035}
method: {tolerance: 0.0005}
trades:
  - {id: call, type: call, underlying: gold, strike: 1.05, maturity: 1, notional: 1000000}
  - {id: put, type: put, underlying: gold, strike: 1.05, maturity: 1}
  - {id: digital, type: digital, option: call, underlying: gold, strike: 1.05, maturity: 1, tolerance: 0.002}
  - {id: asian, type: asian, option: call, underlying: gold, strike: 1.05, fixings: 12, maturity: 1}
  - {id: lookback, type: lookback, option: put, underlying: gold, maturity: 6M}
  - {id: barrier, type: barrier, option: call, underlying: gold, strike: 1.05, upper: 1.25, knock: out, maturity: 1}
  - {id: touch, type: touch, underlying: gold, lower: 0.9, maturity: 1, tolerance: 0.002}
  - {id: no-touch, type: no-touch, underlying: gold, lower: 0.9, upper: 1.25, maturity: 1, tolerance: 0.002}
  - {id: accrual, type: range-accrual, underlying: gold, lower: 1, upper: 1.2, fixings: 52, maturity: 1, tolerance: 0.002}
  - {id: variance, type: variance-swap, underlying: gold, strike: 0.03, fixings: 252, maturity: 1}
  - {id: spread, type: formula, payoff: 'max(avg(gold - silver), 0)', maturity: 1}
  - {id: cliquet, type: formula, payoff: 'max(gold / at(gold, 6M) - 1, 0)', maturity: 1}
  - {id: bond, type: bond, maturity: 2}
