model: {type: ball, kappa: 1, nu: 0.5, x0: [0.3, 0.2]}
method: {tolerance: 0.0002, threads: 1}
trades: [{id: call, type: call, underlying: x1, strike: 0.1, maturity: 1}]
