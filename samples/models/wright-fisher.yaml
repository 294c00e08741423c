# The shares x, y and 1 - x - y of three types in a population, with mutation. The state stays on the simplex.
# Ethier and Kurtz, "Markov Processes: Characterization and Convergence" (1986), chapter 10.
model:
  type: equations
  parameters: {kappa: 1, p: 0.3, q: 0.3, sigma: 0.9}
  start: {x: 0.4, y: 0.35}
  equations:
    - dx = kappa*(p - x)*dt + sigma*sqrt(x*y)*dW1 + sigma*sqrt(x*(1 - x - y))*dW2
    - dy = kappa*(q - y)*dt - sigma*sqrt(x*y)*dW1 + sigma*sqrt(y*(1 - x - y))*dW3
trades:
  - {id: x-leads, type: formula, payoff: 'x > max(y, 1 - x - y)', maturity: 1}
  - {id: diversity, type: formula, payoff: 1 - x^2 - y^2 - (1 - x - y)^2, maturity: 1}
