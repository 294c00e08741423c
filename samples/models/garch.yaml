# The GARCH diffusion: the noise of the variance is proportional to it, so its tail is a power law.
# Nelson, "ARCH models as diffusion approximations" (1990).
model:
  type: equations
  parameters: {kappa: 2, theta: 0.04, sigma: 1.2}
  start: {s: 100, v: 0.05}
  equations:
    - ds = rate*s*dt + sqrt(v)*s*dW1
    - dv = kappa*(theta - v)*dt + sigma*v*dW2
discount: {rate: 3%}
method: {tolerance: 0.03}
trades:
  - {id: call, type: call, underlying: s, strike: 100, maturity: 1}
  - {id: variance-call, type: call, underlying: v, strike: 0.05, maturity: 1, tolerance: 1.0e-4}
