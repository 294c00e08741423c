# Brownian motion on the unit sphere: three independent rotations. Itô's correction is the drift.
# Price and Williams, "Rolling with 'slipping': I" (1983).
model:
  type: equations
  parameters: {nu: 0.8}
  start: {x: 0, y: 0, z: 1}
  equations:
    - dx = -nu^2*x*dt + nu*(y*dW3 - z*dW2)
    - dy = -nu^2*y*dt + nu*(z*dW1 - x*dW3)
    - dz = -nu^2*z*dt + nu*(x*dW2 - y*dW1)
  domain: [x^2 + y^2 + z^2 = 1]
method: {tolerance: 0.002}
trades:
  - {id: northern, type: digital, option: call, underlying: z, strike: 0, maturity: 1}
  - {id: height, type: formula, payoff: z, maturity: 1}
