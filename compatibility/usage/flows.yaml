model:
  type: equations
  parameters: {sigma: 0.2}
  start: {s: 100, h: 0.02}
  equations:
    - ds = rate*s*dt + sigma*s*dW1
    - dh = 0.5*(0.03 - h)*dt + 0.1*sqrt(h)*dW2
  domain: [h >= 0]
discount: {rate: 0.03}
credit: {intensity: h}
method: {tolerance: 0.05, controller: ballast, base_steps: 8, refine: 2, max_level: 6}
trades:
  - {id: note, type: autocallable, underlying: s, strike: 100, fixings: 2, trigger: 100, coupon: 0.04, coupon_barrier: 75, knock_in: 60, maturity: 1}
  - {id: cds, type: cds, side: buyer, spread: 0.012, recovery: 0.4, payments: 2, maturity: 1}
