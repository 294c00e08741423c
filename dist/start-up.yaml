# The launcher records the classes that this job and start-up.csv load, so that later runs start sooner.
model: {type: heston, spot: 100, v0: 0.04, kappa: 2, theta: 0.04, sigma: 0.3, rho: -0.5}
discount: {rate: 0.03}
valuation_date: 2026-06-30
method: {fast: true, tolerance: 0.5}
