# An exchange rate in a band, with its mean near the lower edge, which it reaches. The parameters are made up.
model: {type: jacobi, kappa: 1, theta: 7.775, sigma: 1.3, lower: 7.75, upper: 7.85, x0: 7.78}
method: {tolerance: 0.0001}
trades:
  - {id: call, type: call, underlying: x, strike: 7.78, maturity: 6M}
  - {id: accrual, type: range-accrual, underlying: x, lower: 7.76, upper: 7.82, fixings: 26, maturity: 6M, tolerance: 0.002}
