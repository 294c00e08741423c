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
method: {total_tolerance: 0.01}
trades:
  - {id: swap, type: swap, side: payer, fixed_rate: ATM, frequency: 1Y, tenor: 2Y}
  - {id: cap, type: cap, strike: 0.035, payments: 2, maturity: 2}
  - {id: note, type: cashflows, maturity: 2, flows: [{dates: [1, 2], when: r > 0.03, pays: 0.05, ends: true}]}
