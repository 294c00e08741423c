# A linear-rational model with one square-root factor, on a made-up curve of par rates.
valuation_date: 2026-06-30
calendar: EUTA
model: {type: cir, kappa: 0.1, theta: 1, sigma: 0.15, x0: 1}
discount:
  state_price_density: 1 + x
  fit_curve: {table: par-curve.csv, holds: par rates, frequency: 1Y, unit: percent}
