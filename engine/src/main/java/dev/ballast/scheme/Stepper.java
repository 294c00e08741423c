package dev.ballast.scheme;

import dev.ballast.random.NormalStream;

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
}
