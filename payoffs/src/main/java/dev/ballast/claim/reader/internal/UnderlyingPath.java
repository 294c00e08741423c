package dev.ballast.claim.reader.internal;

import com.google.common.base.Suppliers;
import dev.ballast.formula.internal.Node;
import dev.ballast.formula.internal.Program;
import dev.ballast.model.internal.Rows;
import dev.ballast.path.internal.GridPoint;
import dev.ballast.random.internal.NormalStream;
import java.util.Arrays;
import java.util.function.Supplier;

/** An underlying along a row of paths, at this point of the grid and the one before. Only what is asked for is computed. */
final class UnderlyingPath {
    private final Underlying underlying;
    private final Program.Workspace workspace;
    private final double[][] inputs;
    private final double[] squaredRadius = new double[NormalStream.WIDTH];
    private final double[] time = new double[NormalStream.WIDTH];
    private final double[] middle = new double[NormalStream.WIDTH];
    private final Supplier<double[][]> gradient;
    private final Supplier<double[]> trend = Suppliers.memoize(() -> new double[NormalStream.WIDTH]);
    private Snapshot now;
    private Snapshot before;
    private boolean hasMiddle;
    private boolean hasTrend;

    private static final class Snapshot {
        private final double[] value = new double[NormalStream.WIDTH];
        private final double[] variance = new double[NormalStream.WIDTH];
        private final Supplier<double[][]> exposure;
        private boolean hasValue;
        private boolean hasVariance;

        Snapshot(int noises) {
            exposure = Suppliers.memoize(() -> NormalStream.rows(noises));
        }
    }

    UnderlyingPath(Underlying underlying, int noises, Program.Workspace workspace) {
        this.underlying = underlying;
        this.workspace = workspace;
        this.inputs = new double[underlying.dimension() + Node.Symbol.values().length][];
        this.gradient = Suppliers.memoize(() -> NormalStream.rows(underlying.dimension()));
        this.now = new Snapshot(noises);
        this.before = new Snapshot(noises);
    }

    /** Moves to the next point of the grid. */
    void arrive() {
        Snapshot reused = before;
        before = now;
        now = reused;
        now.hasValue = false;
        now.hasVariance = false;
        hasMiddle = false;
        hasTrend = false;
    }

    double[] value(GridPoint point) {
        if (!now.hasValue) {
            Rows.copy(now.value, run(underlying.value(), point));
            now.hasValue = true;
        }
        return now.value;
    }

    /** The local variance, per year, over the coming step. */
    double[] variance(GridPoint point) {
        if (!now.hasVariance) {
            double[][] slopes = gradient.get();
            Program program = underlying.withGradient().get();
            Rows.copy(now.value, run(program, point));
            now.hasValue = true;
            for (int k = 0; k < slopes.length; k++) {
                Rows.copy(slopes[k], program.result(k + 1, inputs, workspace));
            }
            point.exposure(slopes, now.exposure.get());
            Rows.dot(now.variance, now.exposure.get(), now.exposure.get());
            now.hasVariance = true;
        }
        return now.variance;
    }

    /** How fast, per year, the value is expected to move, to first order. */
    double[] trend(GridPoint point) {
        if (!hasTrend) {
            variance(point);
            point.trend(gradient.get(), trend.get());
            hasTrend = true;
        }
        return trend.get();
    }

    double[][] previousExposure() {
        return before.exposure.get();
    }

    /** Computes here what a bridge over the coming step will need. */
    void prepareBridge(GridPoint point) {
        variance(point);
    }

    double[] previousValue() {
        return before.value;
    }

    double[] previousVariance() {
        return before.variance;
    }

    /** The value where the two halves of a coarse step meet, on the Brownian bridge. */
    double[] middle(GridPoint point) {
        if (!hasMiddle) {
            double share = point.interior().share();
            double deviation = Math.sqrt((point.time() - point.previousTime()) * share * (1 - share));
            Rows.combine(middle, 1 - share, before.value, share, value(point));
            double[][] bridge = point.interior().bridge();
            for (int k = 0; k < before.exposure.get().length; k++) {
                Rows.addProduct(middle, deviation, before.exposure.get()[k], bridge[k]);
            }
            hasMiddle = true;
        }
        return middle;
    }

    private double[] run(Program program, GridPoint point) {
        for (int i = 0; i < program.inputs().size(); i++) {
            Node variable = program.inputs().get(i);
            if (variable instanceof Node.Coordinate coordinate) {
                inputs[i] = point.coordinate(coordinate.index());
            } else if (variable == Node.Symbol.TIME) {
                Arrays.fill(time, point.time());
                inputs[i] = time;
            } else {
                Rows.dot(squaredRadius, point.state(), point.state());
                inputs[i] = squaredRadius;
            }
        }
        return program.run(inputs, workspace);
    }
}
