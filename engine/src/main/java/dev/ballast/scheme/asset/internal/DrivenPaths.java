package dev.ballast.scheme.asset.internal;

import dev.ballast.model.internal.Rows;
import dev.ballast.random.internal.NormalStream;
import dev.ballast.scheme.internal.BlockScheme;
import dev.ballast.scheme.internal.Increments;
import dev.ballast.scheme.internal.Stepper;
import java.util.Arrays;

/** Assets whose log returns are normal, given the path of one factor. That factor has the last coordinate, and the later noises. */
abstract class DrivenPaths implements Stepper {
    final Stepper driver;
    final OpenNoise open;

    /** Without the open noise. */
    final double[][] logReturns;

    private final double[] start;
    private double[][] before = NormalStream.rows(1);
    private double[][] now = NormalStream.rows(1);

    DrivenPaths(int assets, BlockScheme scheme) {
        this.driver = scheme.newStepper();
        this.open = new OpenNoise(assets);
        this.logReturns = NormalStream.rows(assets);
        this.start = new double[assets];
    }

    /**
     * Moves the log returns by one step of the factor. The factor's values are in its own units, and {@code shock} is its
     * normal.
     */
    abstract void follow(double h, double[] from, double[] to, double[] shock);

    /** Adds to the log returns their own noise since they were last observed. */
    abstract void settle();

    /** Resets what has accumulated since the assets were last observed. */
    abstract void clear();

    @Override
    public void reset() {
        driver.reset();
        Rows.broadcast(logReturns, start);
        begin();
    }

    @Override
    public void restart(double[][] states) {
        driver.restart(own(states));
        Rows.copy(logReturns, states);
        begin();
    }

    void begin() {
        driver.observe(now);
        open.clear();
        clear();
    }

    private double[][] own(double[][] rows) {
        return Arrays.copyOfRange(rows, logReturns.length, rows.length);
    }

    @Override
    public void advance(double h, double[][] normals) {
        driver.advance(h, own(normals));
        arrive(h, normals);
    }

    @Override
    public void advanceCoarse(double h, Increments fine) {
        driver.advanceCoarse(h, fine.select(this::own));
        arrive(h, fine.summed());
    }

    private void arrive(double h, double[][] normals) {
        double[][] reused = before;
        before = now;
        now = reused;
        driver.observe(now);
        follow(h, before[0], now[0], normals[logReturns.length]);
        open.add(h, normals);
    }

    @Override
    public void observe(double[][] state) {
        if (open.years() > 0) {
            settle();
            open.clear();
            clear();
        }
        write(state);
    }

    void write(double[][] state) {
        for (int k = 0; k < logReturns.length; k++) {
            Rows.copy(state[k], logReturns[k]);
        }
        Rows.copy(state[logReturns.length], now[0]);
    }

    @Override
    public void amplitude(double[] amplitude) {
        driver.amplitude(amplitude);
    }
}
