# A Gaussian short rate that is shifted to fit today's curve, with a volatility that changes in time.
# Hull and White, "Pricing interest-rate-derivative securities" (1990).
model:
  type: equations
  parameters: {a: 0.05, sigma: {2Y: 0.011, 10Y: 0.008}}
  start: {x: 0}
  equations:
    - dx = -a*x*dt + sigma*dW
discount: {short_rate: x, fit_curve: {1Y: 3%, 5Y: 3.4%, 10Y: 3.7%}}
method: {tolerance: 1.0e-4}
trades:
  - {id: european, type: swaption, side: payer, fixed_rate: 3.6%, maturity: 1, payments: [2, 3, 4, 5]}
  - {id: bermudan, type: swaption, side: payer, fixed_rate: 3.6%, maturity: 4, exercise: [1, 2, 3, 4], payments: [2, 3, 4, 5]}
