# An index under Heston's model. The note ends with its coupons in the first year in which the index is at or above its start.
# If it never is, the holder gets the principal back, or bears the whole loss if the index has fallen by 30%.
model: {type: heston, spot: 100, v0: 0.05, kappa: 1.5, theta: 0.04, sigma: 0.6, rho: -0.7, dividend: 0.01}
discount: {rate: 0.03}
method: {tolerance: 0.0005}
# A formula pays once, at its maturity. So the note is one trade for each date on which it can end, and its price is their total.
trades:
  - {id: ends-in-year-1, type: formula, payoff: 1.07 * (s >= 100), maturity: 1}
  - {id: ends-in-year-2, type: formula, payoff: '1.14 * (at(s, 1) < 100) * (s >= 100)', maturity: 2}
  - id: ends-in-year-3
    type: formula
    payoff: (at(s, 1) < 100) * (at(s, 2) < 100) * if(s >= 100, 1.21, if(s < 70, s / 100, 1))
    maturity: 3
