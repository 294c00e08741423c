model: {type: black-scholes, spot: 100, volatility: 0.3}
valuation_date: 2026-06-30
