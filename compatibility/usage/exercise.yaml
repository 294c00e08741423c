model: {type: cir, kappa: 1, theta: 0.04, sigma: 0.1, x0: 0.04}
discount: {short_rate: x, fit_curve: {1: 0.03, 2: 0.035}}
valuation_date: 2026-06-30
method: {total_tolerance: 0.002}
trades:
  - {id: put, type: put, underlying: x, strike: 0.04, exercise: 2, maturity: 1}
