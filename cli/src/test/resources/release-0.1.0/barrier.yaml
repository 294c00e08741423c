model: {type: ball, kappa: 1, nu: 0.5, x0: [0.3, 0.2]}
method: {tolerance: 0.01, threads: 1}
trades: [{id: no-touch, type: no-touch, underlying: x1, upper: 0.6, maturity: 1}]
