# An index under Heston's model. The note ends with its coupons in the first year in which the index is at or above its start.
# If it never is, the holder gets the principal back, or bears the whole loss if the index has fallen by 30%.
model: {type: heston, spot: 100, v0: 0.05, kappa: 1.5, theta: 0.04, sigma: 0.6, rho: -0.7, dividend: 0.01}
discount: {rate: 0.03}
method: {tolerance: 0.0005}
trades:
  # A formula pays at maturity, so an early payment carries interest until then.
  - id: autocallable
    type: formula
    payoff: >-
      if(at(s, 1) >= 100, 1.07 * exp(0.03 * 2),
      if(at(s, 2) >= 100, 1.14 * exp(0.03),
      if(s >= 100, 1.21, if(s < 70, s / 100, 1))))
    maturity: 3
  - {id: put, type: put, underlying: s, strike: 70, maturity: 3}
