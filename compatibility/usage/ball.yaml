model: {type: ball, kappa: 1, nu: 0.5, x0: [0.3, 0.2], A0: [[0, 0.1], [-0.1, 0]], A: [[[0, 0.1], [-0.1, 0]]]}
underlyings: {gold: 1 + 0.4*x1}
discount: {curve: [{time: 6M, rate: 3%}, {time: 2Y, rate: 3.5%}]}
valuation_date: 2026-06-30
day_count: ACT/365F
past_fixings: {gold: {2026-04-30: 1.1}}
method:
  tolerance: 0.02
  seed: 3
  threads: 1
  simd: auto
  estimator: auto
  scheme: auto
  fast: false
  greeks: false
  max_work: 1e9
  time_limit: 1h
  checkpoint:
trades:
  - {id: call, type: call, underlying: gold, strike: 1.05, maturity: 1, notional: 100, tolerance: 0.002}
  - {id: asian, type: asian, option: put, underlying: gold, strike: 1.1, start: 2026-03-31, fixings: monthly,
     maturity: 2026-12-31, past_fixings: {2026-05-31: 1.12}}
  - {id: touched, type: touch, underlying: gold, upper: 1.3, barrier_hit: true, maturity: 6M}
  - {id: barrier, type: barrier, option: call, underlying: gold, strike: 1, upper: 1.3, knock: in, maturity: 3M}
  - {id: bond, type: bond, maturity: 2}
  - {id: expired, type: bond, maturity: 2026-01-30}
  - {id: bad, type: formula, payoff: x3, maturity: 1}
