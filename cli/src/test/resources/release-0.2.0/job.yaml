model: {type: heston, spot: 100, v0: 0.04, kappa: 2, theta: 0.05, rho: -0.5, sigma: {6M: 0.5, 1Y: 0.5}}
discount: {curve: {3M: 4%, 2Y: 3.5%}}
valuation_date: 2026-06-30
calendar: GBLO
past_fixings: {s: {2026-05-29: 97}}
method: {tolerance: 0.1, seed: 5}
trades:
  - {id: bermudan, type: put, underlying: s, strike: 100, exercise: quarterly, maturity: 9M, notional: -1000}
  - {id: struck, type: call, underlying: s, strike: 100%, strike_date: 2026-05-29, maturity: 1Y}
  - {id: window, type: barrier, underlying: s, option: put, strike: 100, upper: 110, knock: out, rebate: 1, pay_at: hit, window_start: 1M, maturity: 6M}
