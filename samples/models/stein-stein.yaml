# An asset whose volatility y is Gaussian. Stein and Stein, "Stock price distributions with stochastic volatility" (1991),
# with the correlation of Schöbel and Zhu (1999).
model:
  type: equations
  parameters: {kappa: 4, theta: 0.2, sigma: 0.2, rho: -0.5}
  start: {s: 100, y: 0.25}
  equations:
    - ds = rate*s*dt + y*s*dW1
    - dy = kappa*(theta - y)*dt + sigma*dW2
    - dW1*dW2 = rho*dt
discount: {rate: 3%}
method: {tolerance: 0.03}
trades:
  - {id: call, type: call, underlying: s, strike: 105, maturity: 1}
  - {id: asian, type: asian, option: call, underlying: s, strike: 100, fixings: 12, maturity: 1}
