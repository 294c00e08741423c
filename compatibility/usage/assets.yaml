model:
  type: factors
  blocks:
    - {type: black-scholes, spot: 1, volatility: {6M: 0.2, 1Y: 0.3}, dividend: 0.01}
    - {type: heston, spot: 1, v0: 0.04, kappa: 2, theta: 0.04, sigma: 0.3, rho: -0.5, dividend: 0}
    - {type: jacobi-volatility, spot: 1, v0: 0.04, kappa: 2, theta: 0.04, sigma: 0.3, rho: -0.5, lower: 0.01, upper: 0.2, dividend: 0}
    - {type: stochastic-correlation, spots: [1, 1], volatilities: [0.2, 0.2], dividends: [0, 0],
       correlation: {kappa: 1, theta: 0, sigma: 0.5, lower: -1, upper: 1, x0: 0}}
valuation_date: 2026-06-30
calendar: USNY+EUTA
roll: following
holidays: [2026-12-30]
end_of_month: true
method: {relative_tolerance: 20%}
trades:
  - {id: call, type: call, underlying: x1, strike: 1, maturity: 1Y}
