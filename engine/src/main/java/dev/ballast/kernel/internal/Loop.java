package dev.ballast.kernel.internal;

/** A loop over rows of {@link #WIDTH} paths. Which rows and numbers it takes is said where it is named, in {@link HotLoop}. */
@FunctionalInterface
public interface Loop {
    /** The length of a row: few enough paths to stay in the first-level cache. */
    int WIDTH = 256;

    void run(double[][] rows, double[] numbers);
}
