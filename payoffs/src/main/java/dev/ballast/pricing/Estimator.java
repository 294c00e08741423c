package dev.ballast.pricing;

/** How an expectation is found. */
public enum Estimator {
    /** Exactly if the payoff is a polynomial or has a closed form, and else by {@link #MLMC}. */
    AUTO,
    /** From the model's exact moments or its transform; any other payoff is refused. */
    EXACT,
    /** By multilevel Monte Carlo. */
    MLMC,
    /** By multilevel Monte Carlo with scrambled Sobol points on the base level. */
    MLQMC,
    /** By Monte Carlo on one level. */
    SINGLE,
    /** With no bias, on levels drawn at random. It is refused unless level variances fall faster than costs rise. */
    UNBIASED
}
