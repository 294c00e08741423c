package dev.ballast.scheme.internal;

import dev.ballast.random.internal.NormalStream;

/** {@link NormalStream#WIDTH} paths that advance together. */
public interface Stepper {
    /** Puts every path at the model's start. */
    void reset();

    /**
     * Takes one step of h years.
     *
     * @param normals the Brownian increments over √h, a row for each noise; left unchanged
     */
    void advance(double h, double[][] normals);

    /** Writes what payoffs see: points of the state space, in the model's own units. */
    void observe(double[][] state);

    /**
     * Writes the factor that scales W's noise over the coming step, in standard coordinates: the scheme's own √(1 -
     * |X|²), or √X.
     */
    void amplitude(double[] amplitude);

    /**
     * As {@link #observe} and {@link #amplitude} together, for a reader of the path between the grid's points, which needs
     * the two to agree.
     */
    default void observeWithAmplitude(double[][] state, double[] amplitude) {
        observe(state);
        amplitude(amplitude);
    }
}
