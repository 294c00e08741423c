model: {type: cir, kappa: 1, theta: 7.8, sigma: 0.01, x0: 7.8}
underlyings: {spot: x, pips: 100 * (spot - 7.75)}
discount: {curve: {3M: 4%, 2Y: 3.5%}}
valuation_date: 2026-06-30
day_count: ACT/360
past_fixings: {spot: {2026-05-31: 7.79}}
method: {tolerance: 0.003, seed: 5, fast: true, threads: 2, simd: auto, estimator: auto, scheme: auto}
trades:
  - {id: call, type: call, underlying: pips, strike: 3, maturity: 6M, notional: -1000}
  - {id: mean, type: formula, payoff: 'at(pips, 3M) * avg(pips)', maturity: 1}
  - {id: accrual, type: range-accrual, underlying: spot, lower: 7.76, upper: 7.82, start: 2026-04-30, fixings: monthly, maturity: 2026-12-31}
  - {id: barrier, type: barrier, underlying: pips, option: put, strike: 4, upper: 8, knock: out, maturity: 0.25, tolerance: 0.01}
  - {id: old, type: bond, maturity: 2026-01-30}
