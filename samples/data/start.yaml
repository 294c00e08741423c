# A first guess for simulated-quotes.csv.
model: {type: ball, kappa: 2, nu: 0.3, x0: [0.2, -0.1]}
