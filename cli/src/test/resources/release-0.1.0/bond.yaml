model: {type: jacobi, kappa: 1, theta: 0.03, sigma: 0.4, lower: 0, upper: 0.1, x0: 0.03}
discount: {short_rate: x}
method: {tolerance: 0.002, threads: 1}
trades: [{id: option, type: bond-option, option: call, strike: 0.96, bond_maturity: 2, maturity: 1}]
