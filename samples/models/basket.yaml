# Three correlated lognormal assets, as in Johnson, "Options on the maximum or the minimum of several assets" (1987).
model:
  type: equations
  parameters: {vol_a: 0.18, vol_b: 0.25, vol_c: 0.32, q: 0.015, rho_ab: 0.55, rho_ac: 0.35, rho_bc: 0.45}
  start: {a: 100, b: 100, c: 100}
  equations:
    - da/a = (rate - q)*dt + vol_a*dWa
    - db/b = (rate - q)*dt + vol_b*dWb
    - dc/c = (rate - q)*dt + vol_c*dWc
    - dWa*dWb = rho_ab*dt
    - dWa*dWc = rho_ac*dt
    - dWb*dWc = rho_bc*dt
discount: {rate: 3%}
method: {tolerance: 0.02}
trades:
  - {id: basket-call, type: call, underlying: (a + b + c)/3, strike: 100, maturity: 1}
  - {id: worst-of-put, type: put, underlying: 'min(a, b, c)', strike: 90, maturity: 1}
