# A Gaussian short rate. Vasicek, "An equilibrium characterization of the term structure" (1977).
model:
  type: equations
  parameters: {kappa: 0.25, theta: 0.04, sigma: 0.01}
  start: {r: 0.03}
  equations:
    - dr = kappa*(theta - r)*dt + sigma*dW
discount: {short_rate: r}
method: {tolerance: 1.0e-4}
trades:
  - {id: bond, type: bond, maturity: 10}
  - {id: bond-put, type: bond-option, option: put, strike: 0.87, bond_maturity: 5, maturity: 1}
