# Heston's asset under a square-root short rate, which `rate` stands for.
# Grzelak and Oosterlee, "On the Heston model with stochastic interest rates" (2011), with an independent rate.
model:
  type: equations
  parameters: {kappa: 2, theta: 0.04, sigma: 0.5, rho: -0.7, a: 0.3, b: 0.04, eta: 0.1}
  start: {s: 100, v: 0.04, r: 0.03}
  equations:
    - ds = rate*s*dt + sqrt(v)*s*dW1
    - dv = kappa*(theta - v)*dt + sigma*sqrt(v)*dW2
    - dr = a*(b - r)*dt + eta*sqrt(r)*dW3
    - dW1*dW2 = rho*dt
discount: {short_rate: r}
method: {tolerance: 0.1}
trades:
  - {id: call, type: call, underlying: s, strike: 100, maturity: 5}
  - {id: knock-out, type: barrier, option: call, underlying: s, strike: 100, lower: 80, knock: out, maturity: 2}
