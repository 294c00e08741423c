package dev.ballast.scheme.internal;

import dev.ballast.model.internal.Block;
import dev.ballast.scheme.Convergence;

/** A scheme applied to a block. It is immutable, and shared between threads. */
public interface BlockScheme {

    Block block();

    /** The longest step, in years, that keeps second moments stable up to the horizon with room to spare. */
    double longestStep(double horizon);

    Convergence convergence();

    /** Whether a fine path's error is mostly odd in the Brownian bridges of the coarse steps, so that mirroring them cancels it. */
    default boolean gainsFromTwin() {
        return false;
    }

    /** The normals of a step: one for each of the block's Brownian motions, and then any more. */
    default int noises() {
        return block().noises();
    }

    /** Whether the state has its true law at every point of any grid. */
    default boolean isExact() {
        return false;
    }

    /** Whether the normals are Brownian increments, whose sums drive a coarse path. */
    default boolean sumsIncrements() {
        return true;
    }

    /**
     * Whether the state's law has its true tails and edges on any grid. That is so if the scheme is the true process on a
     * slightly wrong clock.
     */
    default boolean hasTrueShape() {
        return isExact();
    }

    /** Whether paths gather on an edge that true ones only touch, as under every scheme that steps by Brownian increments. */
    default boolean pilesOnEdges() {
        return sumsIncrements() && block().edgeRatio() < 1;
    }

    /** A row of paths, for one thread. */
    Stepper newStepper();
}
