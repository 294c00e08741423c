# A foreign share s1 and the exchange rate s2, in home currency per foreign unit, with a correlation that wanders.
# Prices are in home currency. s1 is the share's price converted at s2, so its foreign price is s1 / s2.
model:
  type: stochastic-correlation
  spots: [110, 1.1]
  volatilities: [0.25, 0.1]
  dividends: [0.02, 0.01]    # the share's yield, and the foreign interest rate
  correlation: {kappa: 1.5, theta: 0.5, sigma: 0.8, lower: -1, upper: 1, x0: 0.3}
underlyings: {share: s1 / s2}
discount: {rate: 0.03}
method: {tolerance: 0.02}
trades:
  # Paid at the fixed exchange rate of 1.1.
  - {id: quanto-call, type: formula, payoff: '1.1 * max(share - 100, 0)', maturity: 1}
  # Paid at the exchange rate of the day.
  - {id: foreign-call, type: formula, payoff: 's2 * max(share - 100, 0)', maturity: 1}
