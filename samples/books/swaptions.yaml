# The market of swaptions.csv: a linear-rational model, whose bond prices are ratios of affine functions of the state.
model: {type: ball, kappa: 0.3, nu: 0.25, x0: [0.2, -0.1]}
discount: {state_price_density: exp(-0.04*t) * (1 + 0.08*x1 + 0.03*x2)}
valuation_date: 2026-06-30
day_count: 30/360
method: {fast: true, tolerance: 0.00001}
