# Has no model of its own: price it with --model, on a model fitted to a currency band.
valuation_date: 2026-06-30
discount: {rate: 4%}
method: {tolerance: 0.002}
trades:
  - {id: accrual, type: range-accrual, underlying: x, lower: 7.76, upper: 7.82, fixings: weekly, maturity: 1Y, notional: 1000000}
