package dev.ballast.claim.reader.internal;

import dev.ballast.model.internal.Rows;
import dev.ballast.path.internal.GridPoint;
import dev.ballast.random.internal.NormalStream;
import java.util.Arrays;

/** The sum over fixings. One that falls inside a step is shared between the step's ends. */
final class FixingSum implements Reader {
    private final UnderlyingPath underlying;
    private final double[] dates;
    private final double[] sum = new double[NormalStream.WIDTH];
    private int next;
    private double carried;

    FixingSum(UnderlyingPath underlying, double[] dates) {
        this.underlying = underlying;
        this.dates = dates;
    }

    @Override
    public void visit(GridPoint point) {
        double time = point.time();
        if (time == 0) {
            Arrays.fill(sum, 0);
            next = 0;
        }
        double weight = carried;
        carried = 0;
        for (; next < dates.length && dates[next] == time; next++) {
            weight++;
        }
        for (; next < dates.length && dates[next] < point.nextTime(); next++) {
            double share = (dates[next] - time) / (point.nextTime() - time);
            weight += 1 - share;
            carried += share;
        }
        if (weight > 0) {
            Rows.add(sum, weight, underlying.value(point));
        }
    }

    @Override
    public double due(double time) {
        return carried > 0 ? time : next < dates.length ? dates[next] : Double.POSITIVE_INFINITY;
    }

    @Override
    public double[] value() {
        return sum;
    }
}
