model: {type: jacobi, kappa: 3, theta: 7.8, sigma: 0.5, lower: 7.75, upper: 7.85, x0: 7.79}
discount: {rate: 0.03}
method: {tolerance: 0.002, threads: 1}
trades: [{id: call, type: call, underlying: x, strike: 7.79, maturity: 3M}]
