package dev.ballast.claim.reader.internal;

import dev.ballast.path.internal.StepInterior;

/** What a {@link Monitor} keeps of the points and bridges that a row of paths passes through. */
interface Watch {
    void reset();

    void point(double[] values);

    void bridge(Span span);

    double[] value();

    /** A Brownian bridge between two values. */
    interface Span {
        double[] from();

        double[] to();

        /** The local variance times the length. */
        double[] variance();

        /** By how much the fixings inside fall short of the bridge's extremes; 0 if monitoring is continuous. */
        double[] shortfall();

        /** See {@link StepInterior#excursion}. */
        double[] excursion();
    }
}
