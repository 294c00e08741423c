package dev.ballast.scheme.internal;

import dev.ballast.model.internal.Dynamics;
import dev.ballast.scheme.Convergence;

/** A scheme applied to a model. It is immutable, and shared between threads. */
public interface Discretisation {
    /** The scheme's name. */
    String name();

    Dynamics dynamics();

    /** The longest step, in years, that keeps second moments stable up to the horizon with room to spare. */
    double longestStep(double horizon);

    Convergence convergence();

    /** Whether a fine path's error is mostly odd in the Brownian bridges of the coarse steps, so that mirroring them cancels it. */
    default boolean gainsFromTwin() {
        return false;
    }

    /** A row of paths, for one thread. */
    Stepper newStepper();
}
