# The market of band.csv: a made-up currency that is held between 7.75 and 7.85.
model: {type: jacobi, kappa: 3, theta: 7.78, sigma: 1.3, lower: 7.75, upper: 7.85, x0: 7.79}
underlyings: {spot: x}
discount: {curve: {3M: 4.2%, 1Y: 3.9%}}
valuation_date: 2026-06-30
past_fixings:
  spot: {2026-04-30: 7.7712, 2026-05-31: 7.8034}
method: {fast: true, tolerance: 0.002}
