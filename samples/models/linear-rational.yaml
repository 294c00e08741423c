# The linear-rational square-root model: x + u drives the curve, and its split moves only the volatility.
# Filipović, Larsson and Trolle, "Linear-rational term structure models" (2017).
model:
  type: equations
  parameters: {kappa: 0.1, theta_x: 0.35, theta_u: 0.15, sigma_x: 0.2, sigma_u: 0.45}
  start: {x: 0.3, u: 0.1}
  equations:
    - dx = kappa*(theta_x - x)*dt + sigma_x*sqrt(x)*dW1
    - du = kappa*(theta_u - u)*dt + sigma_u*sqrt(u)*dW2
discount: {state_price_density: exp(-0.05*t)*(1 + x + u)}
method: {tolerance: 1.0e-4}
trades:
  - {id: bond, type: bond, maturity: 10}
  - {id: payer, type: swaption, side: payer, fixed_rate: 5.1%, maturity: 1, payments: [2, 3, 4, 5, 6]}
