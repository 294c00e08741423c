valuation_date: 2026-06-30
model:
  type: equations
  parameters: {kappa: 0.3, theta: 0.04, sigma: 0.012}
  start: {r: 0.025}
  equations:
    - dr = kappa*(theta - r)*dt + sigma*dW
discount:
  short_rate: r
  fit_curve: {table: {1Y: 3%, 3Y: 3.4%}, holds: par rates, frequency: 1Y}
credit: {intensity: 0.02}
method: {tolerance: 0.001, seed: 5}
trades:
  - {id: swap, type: swap, side: payer, fixed_rate: 0.033, frequency: 1Y, tenor: 3Y}
  - {id: cds, type: cds, side: buyer, spread: 0.01, recovery: 0.4, payments: 2, maturity: 2}
  - {id: note, type: cashflows, maturity: 2, flows: [{dates: [1, 2], when: r > 0.03, pays: 0.05, ends: true}]}
