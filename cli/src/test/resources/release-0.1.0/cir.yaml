model: {type: cir, kappa: 1, theta: 0.04, sigma: 0.15, x0: 0.03}
discount: {short_rate: x}
method: {tolerance: 0.00002, threads: 1}
trades: [{id: call, type: call, underlying: x, strike: 0.035, maturity: 1}]
