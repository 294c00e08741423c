package dev.ballast.claim.reader.internal;

import static java.util.Objects.requireNonNull;

import dev.ballast.formula.internal.Reading;
import dev.ballast.model.internal.Rows;
import dev.ballast.path.internal.GridPoint;
import dev.ballast.path.internal.StepInterior;
import dev.ballast.random.internal.NormalStream;
import org.jspecify.annotations.Nullable;

/**
 * Shows a {@link Watch} the path, continuously or at fixings.
 *
 * <p>Inside a step the underlying is a Brownian bridge with the local variance of the step's start. A coarse step is cut
 * in two at a point drawn from that same bridge, by the fine path's noise: so it follows the fine path closely, and still
 * has the law of an uncut step (Giles, "Improved multilevel Monte Carlo convergence using the Milstein scheme", 2008).
 */
final class Monitor implements Reader, Watch.Span {
    /** -ζ(½) / √(2π), from Broadie, Glasserman and Kou, "A continuity correction for discrete barrier options" (1997). */
    private static final double CONTINUITY_CORRECTION = 0.5825971579390107;

    /** The continuity correction is asymptotic in the number of fixings, so fewer in a step are interpolated. */
    private static final int LEAST_FIXINGS_TO_BRIDGE = 3;

    private final Reading reading;
    private final double[] dates;
    private final UnderlyingPath underlying;
    private final Watch watch;
    private final double[] variance = new double[NormalStream.WIDTH];
    private final double[] shortfall = new double[NormalStream.WIDTH];
    private final double[] interpolated = new double[NormalStream.WIDTH];
    private double[] from = interpolated;
    private double[] to = interpolated;
    private @Nullable StepInterior interior;
    private int half;
    private int next;

    Monitor(Reading reading, double[] dates, UnderlyingPath underlying, Watch watch) {
        this.reading = reading;
        this.dates = dates;
        this.underlying = underlying;
        this.watch = watch;
    }

    @Override
    public void visit(GridPoint point) {
        if (point.time() == 0) {
            watch.reset();
            next = 0;
        }
        if (!reading.isContinuous()) {
            passFixings(point);
            if (next < dates.length && dates[next] < point.nextTime()) {
                underlying.prepareBridge(point);
            }
        } else if (reading.isBridged()) {
            if (point.time() < reading.end() && point.nextTime() > reading.from()) {
                underlying.prepareBridge(point);
            }
            if (point.time() > reading.from() && point.previousTime() < reading.end()) {
                bridge(point);
            }
        } else if (point.time() <= reading.end() && point.time() >= reading.from()) {
            watch.point(underlying.value(point));
        }
    }

    private void passFixings(GridPoint point) {
        int first = next;
        while (next < dates.length && dates[next] < point.time()) {
            next++;
        }
        int inside = next - first;
        while (next < dates.length && dates[next] == point.time()) {
            next++;
        }
        double h = point.time() - point.previousTime();
        if (inside >= LEAST_FIXINGS_TO_BRIDGE && reading.isBridged()) {
            Rows.affine(
                    shortfall,
                    0,
                    CONTINUITY_CORRECTION * CONTINUITY_CORRECTION * h / (inside + 1),
                    underlying.previousVariance());
            Rows.rootOfPositivePart(shortfall);
            bridge(point);
            return;
        }
        for (int i = first; i < first + inside; i++) {
            double share = (dates[i] - point.previousTime()) / h;
            Rows.combine(interpolated, 1 - share, underlying.previousValue(), share, underlying.value(point));
            watch.point(interpolated);
        }
        if (next > first + inside) {
            watch.point(underlying.value(point));
        }
    }

    private void bridge(GridPoint point) {
        double h = point.time() - point.previousTime();
        interior = point.interior();
        if (reading.alone() && interior.hasHalves()) {
            double share = interior.share();
            show(0, underlying.previousValue(), underlying.middle(point), h * share);
            show(1, underlying.middle(point), underlying.value(point), h * (1 - share));
        } else {
            show(-1, underlying.previousValue(), underlying.value(point), h);
        }
    }

    private void show(int whichHalf, double[] start, double[] end, double length) {
        half = whichHalf;
        from = start;
        to = end;
        Rows.affine(variance, 0, length, underlying.previousVariance());
        watch.bridge(this);
    }

    @Override
    public double due(double time) {
        return reading.isContinuous()
                ? (time < reading.end() ? reading.from() : Double.POSITIVE_INFINITY)
                : next < dates.length ? dates[next] : Double.POSITIVE_INFINITY;
    }

    @Override
    public double[] value() {
        return watch.value();
    }

    @Override
    public double[] from() {
        return from;
    }

    @Override
    public double[] to() {
        return to;
    }

    @Override
    public double[] variance() {
        return variance;
    }

    @Override
    public double[] shortfall() {
        return shortfall;
    }

    @Override
    public double[] excursion() {
        return half < 0
                ? requireNonNull(interior).excursion()
                : requireNonNull(interior).excursionOfHalf(half);
    }
}
