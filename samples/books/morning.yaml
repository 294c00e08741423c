# The market of morning.csv. The model comes from estimate, with --model.
valuation_date: 2026-07-01
calendar: USNY
underlyings: {spot: x}
discount: {curve: {3M: 4.2%, 1Y: 3.9%}}
method: {fast: true}
