package dev.ballast.study;

import static dev.ballast.refusal.RefusalException.require;

import com.google.common.collect.Lists;
import dev.ballast.algebra.internal.Cancellation;
import dev.ballast.model.Model;
import dev.ballast.model.internal.Dynamics;
import dev.ballast.path.internal.PathSampler;
import dev.ballast.random.Simd;
import dev.ballast.random.internal.NormalStream;
import dev.ballast.scheme.catalogue.internal.Schemes;
import dev.ballast.scheme.internal.Discretisation;
import dev.ballast.scheme.internal.ModelStepper;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One simulated path on equal steps, kept whole. */
public final class SamplePath {
    private static final long MOST_NUMBERS = 10_000_000;
    private static final long PURPOSE = 8;

    private final double horizon;
    /** A row for each variable, then one for each block's height. */
    private final double[][] values;

    private final int dimension;
    private final List<OptionalDouble> spots;
    private final List<Double> rateShares;

    private SamplePath(double horizon, int steps, Dynamics dynamics) {
        this.dimension = dynamics.variables();
        this.rateShares = dynamics.layout().rateShares();
        this.horizon = horizon;
        this.spots = IntStream.range(0, dimension)
                .map(dynamics::coordinateOf)
                .mapToObj(dynamics::spot)
                .toList();
        this.values = new double[dimension + dynamics.today().blocks().size()][steps + 1];
    }

    private SamplePath(SamplePath other) {
        this.dimension = other.dimension;
        this.horizon = other.horizon;
        this.spots = other.spots;
        this.rateShares = other.rateShares;
        this.values = Arrays.stream(other.values).map(double[]::clone).toArray(double[][]::new);
    }

    /** Simulates paths up to a horizon in years. Path i has the same noise for any count, and on any model with as many noises. */
    public static List<SamplePath> simulate(
            Model model, String scheme, double horizon, int steps, int count, long seed) {
        require(horizon > 0 && Double.isFinite(horizon), "time is %s; it must be a number of years above 0", horizon);
        require(steps >= 1 && count >= 1, "steps is %s and count is %s; each must be at least 1", steps, count);
        require(
                (steps + 1.0) * count * (model.dimension() + 1) <= MOST_NUMBERS,
                "%s paths of %s steps hold more than the limit of %s numbers; ask for fewer",
                count,
                steps,
                MOST_NUMBERS);
        Discretisation applied = Schemes.named(scheme).on(model);
        long stable = PathSampler.stableSteps(applied, horizon);
        require(steps >= stable, "steps is %s; the scheme needs at least %s to be stable on this model", steps, stable);
        List<SamplePath> paths = Stream.generate(() -> new SamplePath(horizon, steps, applied.dynamics()))
                .limit(count)
                .toList();
        List<List<SamplePath>> rows = Lists.partition(paths, NormalStream.WIDTH);
        for (int row = 0; row < rows.size(); row++) {
            Cancellation.check();
            fill(rows.get(row), applied, NormalStream.of(Simd.AUTO, seed, PURPOSE, row));
        }
        return paths;
    }

    private static void fill(List<SamplePath> paths, Discretisation scheme, NormalStream stream) {
        ModelStepper stepper = scheme.newStepper();
        stepper.reset();
        double[][] normals = NormalStream.rows(scheme.noises());
        double[][] state = NormalStream.rows(scheme.dynamics().dimension());
        double[][] heights = NormalStream.rows(stepper.piece().blocks().size());
        for (int step = 0; step <= paths.get(0).steps(); step++) {
            Cancellation.checkAt(step);
            stepper.arriveAt(paths.get(0).time(step));
            stepper.observe(state);
            stepper.amplitudes(heights);
            for (int i = 0; i < paths.size(); i++) {
                paths.get(i).record(step, scheme.dynamics(), state, heights, i);
            }
            // A step that passes the end of a piece is taken in parts.
            double time = paths.get(0).time(step);
            for (double left = paths.get(0).time(1); left > 0; ) {
                double h = Math.min(left, stepper.piece().end() - time);
                stream.fill(normals);
                stepper.advance(h, normals);
                left -= h;
                time += h;
                stepper.arriveAt(time);
            }
        }
    }

    private void record(int point, Dynamics dynamics, double[][] state, double[][] heights, int path) {
        double earned = state.length > dimension ? state[dimension][path] : 0;
        for (int k = 0; k < values.length; k++) {
            values[k][point] = k < dimension
                    ? state[dynamics.coordinateOf(k)][path] + rateShares.get(k) * earned
                    : heights[k - dimension][path];
        }
    }

    /** This path with its assets growing as money does, given the log of that growth until each time. */
    public SamplePath withInterest(DoubleUnaryOperator interest) {
        SamplePath grown = new SamplePath(this);
        for (int k = 0; k < dimension; k++) {
            for (int point = 0; spots.get(k).isPresent() && point <= steps(); point++) {
                grown.values[k][point] += rateShares.get(k) * interest.applyAsDouble(time(point));
            }
        }
        return grown;
    }

    /** The number of steps; points are counted from 0 to this. */
    public int steps() {
        return values[0].length - 1;
    }

    /** The number of factors. */
    public int dimension() {
        return dimension;
    }

    /** The time of a point, in years. */
    public double time(int point) {
        return horizon * point / steps();
    }

    /** A coordinate, counted from 0, in the model's own units. An asset's price is that with no interest, unless {@link #withInterest} adds it. */
    public double state(int point, int coordinate) {
        double value = values[coordinate][point];
        return spots.get(coordinate).isPresent() ? spots.get(coordinate).getAsDouble() * StrictMath.exp(value) : value;
    }

    /** The distance between the lifted states (X, Y) of two paths, where Y is the scheme's √(1 - |X|²). */
    public double liftedDistance(SamplePath other, int point) {
        double sum = 0;
        for (int k = 0; k < values.length; k++) {
            double gap = values[k][point] - other.values[k][point];
            sum += gap * gap;
        }
        return Math.sqrt(sum);
    }
}
