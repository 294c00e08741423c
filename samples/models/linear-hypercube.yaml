# A credit model: y is the chance of survival, and gamma*x/y is the intensity of default.
# Ackerer and Filipović, "Linear credit risk models" (2020).
model:
  type: equations
  parameters: {gamma: 0.25, b: 0.18, beta: -1.1, sigma: 0.7}
  start: {y: 1, x: 0.2}
  equations:
    - dy = -gamma*x*dt
    - dx = (b*y + beta*x)*dt + sigma*sqrt(x*(y - x))*dW
  domain: [0 <= x <= y <= 1]
discount: {rate: 2%}
method: {tolerance: 2.0e-4}
trades:
  - {id: risky-bond, type: formula, payoff: y, maturity: 5}
  - {id: intensity-call, type: formula, payoff: 'max(x - 0.2*y, 0)', maturity: 1}
