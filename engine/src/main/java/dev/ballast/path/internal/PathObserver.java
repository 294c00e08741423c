package dev.ballast.path.internal;

import dev.ballast.mlmc.internal.Probed;

/** Reads a row of paths as they advance, and keeps running state in place of the paths. */
public interface PathObserver {
    /** Sees each point of the grid in turn. A visit at time 0 starts new paths. */
    void visit(GridPoint point);

    /** An output's value on each path, after the last visit. The array may be reused by the next call. */
    double[] value(int output);

    /** Says why an output has values that are not finite. */
    String explainFailure(int output);

    /** Writes a {@linkplain Probed probe's} two effects, from this observer of fine paths and that of their coarse ones. */
    void probe(int probe, PathObserver coarse, double[] shown, double[] possible);

    /** The time after which nothing is read, so that the paths may stop. */
    default double lastTime() {
        return Double.POSITIVE_INFINITY;
    }

    /** After a visit, the next time that matters. Points are skipped up to the last one before it. */
    default double due() {
        return 0;
    }
}
