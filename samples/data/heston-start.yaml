# A start for fitting made-up-surface.csv. The volatility of variance has a piece for each expiry.
model: {type: heston, spot: 100, v0: 0.04, kappa: 1.5, theta: 0.05, rho: -0.3, sigma: {3M: 0.5, 1Y: 0.5, 2Y: 0.5}}
discount: {rate: 0.02}
