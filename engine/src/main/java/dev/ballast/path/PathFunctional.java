package dev.ballast.path;

import java.util.List;

/** Numbers that are read from a path, and whose expectations are wanted. Immutable, and shared between threads. */
public interface PathFunctional {
    /** The time, in years, at which paths end. */
    double horizon();

    List<Output> outputs();

    /** A reader of these outputs, for one row of paths at a time. */
    PathObserver newObserver(List<Integer> outputs);

    /**
     * What is known of an output.
     *
     * @param range its highest value less its lowest; infinite if unknown
     */
    record Output(Regularity regularity, double range) {}
}
