package dev.ballast.path.internal;

/** A row of paths at one time of their grid. Arrays belong to the simulation, and are valid during the visit only. */
public interface GridPoint {
    double time();

    /** The grid's time before this one; at the start, 0. */
    double previousTime();

    /** The grid's time after this one; at the end, the horizon. */
    double nextTime();

    /** The state in the model's own units, a row for each coordinate. It is computed only if asked for. */
    double[][] state();

    /** One row of {@link #state}. Asking for a coordinate that is not an asset does not draw the assets' own noise. */
    double[] coordinate(int index);

    /**
     * The mean of an asset's log return, given everything but the asset's own noise since it was last read. Call this before
     * {@link #state}, which draws that noise.
     */
    double[] openMean(int index);

    /** Likewise its variance. */
    double[] openVariance(int index);

    /**
     * Writes the exposure, per √year, of a function of the state to each Brownian motion over the coming step.
     *
     * @param gradient the function's gradient, a row for each coordinate
     * @param exposure a row for each noise
     */
    void exposure(double[][] gradient, double[][] exposure);

    /** Writes gradient × the state's drift: how fast, per year, a linear function with that gradient is expected to move. */
    void trend(double[][] gradient, double[] trend);

    /** What else is known of the Brownian motion inside the step that ends here. */
    StepInterior interior();

    /** This point for a reader that bridges between points. Its state and its local variance are made to agree with each other. */
    GridPoint forBridges();
}
