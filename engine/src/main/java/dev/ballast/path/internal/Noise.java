package dev.ballast.path.internal;

/** The Brownian increments of one batch, each over the root of its step, for a row of paths at a time. */
@FunctionalInterface
interface Noise {
    /** Called before the first step of each row of paths. */
    default void startPaths() {}

    /** Writes the next step's standard normals, a row for each Brownian motion. */
    void next(double[][] normals);
}
