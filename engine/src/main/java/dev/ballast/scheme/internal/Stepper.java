package dev.ballast.scheme.internal;

import dev.ballast.random.internal.NormalStream;

/** {@link NormalStream#WIDTH} paths of a block that advance together. Arrays have a row for each coordinate or noise. */
public interface Stepper {
    /** Puts every path at the model's start. */
    void reset();

    /** Puts the paths at these points of the state space, in standard coordinates. */
    void restart(double[][] states);

    /**
     * Takes one step of h years.
     *
     * @param normals the Brownian increments over √h; left unchanged
     */
    void advance(double h, double[][] normals);

    /**
     * Takes a step of a coarse path, given the noise of the two fine steps that it spans. This is the scheme's coupling: by
     * default the increments are summed. Only a scheme that is exact may take both fine steps instead.
     */
    default void advanceCoarse(double h, Increments fine) {
        advance(h, fine.summed());
    }

    /** Writes what payoffs see: points of the state space, in the model's own units. */
    void observe(double[][] state);

    /**
     * As {@link #observe}, but without drawing the noise that an asset has of its own since it was last observed. The log return
     * is then normal, with its mean in {@code state} and its variance in {@code variance}. The rows of {@code variance} for
     * other coordinates are left as they are.
     */
    default void peek(double[][] state, double[][] variance) {
        observe(state);
    }

    /** Writes the factor that scales W's noise over the coming step: the scheme's own √(1 - |X|²), or √X. */
    void amplitude(double[] amplitude);

    /** Writes X and Y = √(1 - |X|²). A scheme that carries both writes them as they are, unprojected. */
    default void observeLifted(double[][] state, double[] height) {
        observe(state);
        amplitude(height);
    }

    /** As {@link #observe} and {@link #amplitude} together, for a reader between the grid's points, which needs the two to agree. */
    default void observeWithAmplitude(double[][] state, double[] amplitude) {
        observe(state);
        amplitude(amplitude);
    }
}
