package dev.ballast.path.internal;

/**
 * The randomness inside a step, given its increment. On a coarse path it comes from the fine path's two steps, which
 * couples the two without changing the coarse path's law.
 */
public interface StepInterior {
    /** Independent χ² numbers with two degrees of freedom, that is -2 log U, for a bridge's extreme over the step. */
    double[] excursion();

    /** Whether the step is known in two halves. If not, the other methods must not be called. */
    boolean hasHalves();

    /** The first half's share of the step. */
    double share();

    /** Standard normals, a row for each noise, for the Brownian bridge where the halves meet. */
    double[][] bridge();

    /** The normals of the first half's increment, a row for each noise. */
    double[][] firstHalf();

    /** The {@link #excursion} of half 0 or 1. */
    double[] excursionOfHalf(int half);
}
