# G2++: two correlated Gaussian factors, fitted to a curve.
# Brigo and Mercurio, "Interest Rate Models: Theory and Practice" (2006), section 4.2.
model:
  type: equations
  parameters: {a: 0.6, b: 0.04, sigma: 0.01, eta: 0.008, rho: -0.75}
  start: {x: 0, y: 0}
  equations:
    - dx = -a*x*dt + sigma*dW1
    - dy = -b*y*dt + eta*dW2
    - dW1*dW2 = rho*dt
discount: {short_rate: x + y, fit_curve: {1Y: 3%, 5Y: 3.4%, 10Y: 3.7%}}
method: {tolerance: 5.0e-5}
trades:
  - {id: receiver, type: swaption, side: receiver, fixed_rate: 3.7%, maturity: 2, payments: [3, 4, 5, 6, 7]}
