package dev.ballast.claim.reader.internal;

import dev.ballast.model.internal.Rows;
import dev.ballast.path.internal.GridPoint;
import dev.ballast.random.internal.NormalStream;
import java.util.Arrays;
import java.util.function.Function;

/** The integral up to a time of the line through the grid's values: the trapezoid rule. */
final class Integral implements Reader {
    private final Function<GridPoint, double[]> integrand;
    private final double from;
    private final double end;
    private final double[] sum = new double[NormalStream.WIDTH];

    /** Steps before {@code from} are left out whole. */
    Integral(Function<GridPoint, double[]> integrand, double from, double end) {
        this.from = from;
        this.integrand = integrand;
        this.end = end;
    }

    @Override
    public void visit(GridPoint point) {
        double time = point.time();
        if (time == 0) {
            Arrays.fill(sum, 0);
        }
        double behind = Math.min(time, end) - point.previousTime();
        double ahead = Math.min(point.nextTime(), end) - time;
        double weight = (behind > 0 && time > from ? behind * behind / (2 * (time - point.previousTime())) : 0)
                + (ahead > 0 && point.nextTime() > from ? ahead - ahead * ahead / (2 * (point.nextTime() - time)) : 0);
        if (weight > 0) {
            Rows.add(sum, weight, integrand.apply(point));
        }
    }

    @Override
    public double due(double time) {
        return time < end ? time : Double.POSITIVE_INFINITY;
    }

    @Override
    public double[] value() {
        return sum;
    }
}
