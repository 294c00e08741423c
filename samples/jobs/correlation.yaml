# A correlation lives between -1 and 1, so it is a Jacobi process.
model: {type: jacobi, kappa: 2, theta: 0.4, sigma: 0.6, lower: -1, upper: 1, x0: 0.55}
underlyings: {correlation: x}
discount: {rate: 3%}
method: {tolerance: 0.0005}
trades:
  - {id: swap, type: formula, payoff: avg(correlation) - 0.45, fixings: weekly, maturity: 1Y, notional: 1000000}
  - {id: cap, type: asian, option: call, underlying: correlation, strike: 0.6, fixings: weekly, maturity: 1Y, notional: 1000000}
  # The variance of an equal basket of two assets, with volatilities of 20% and 30%.
  - {id: basket-variance, type: formula, payoff: 'avg(0.25 * (0.04 + 0.09 + 2 * 0.06 * correlation))', maturity: 1Y, notional: 1000000}
