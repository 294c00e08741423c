package dev.ballast.claim.reader.internal;

import dev.ballast.model.internal.Rows;
import dev.ballast.path.internal.GridPoint;
import dev.ballast.random.internal.NormalStream;
import java.util.Arrays;

/** The sum of squared changes between fixings; where they fall inside a step, its mean on the Brownian bridge. */
final class SquaredChanges implements Reader {
    private final UnderlyingPath underlying;
    private final double[] dates;
    private final double[] sum = new double[NormalStream.WIDTH];
    private final double[] lastFixing = new double[NormalStream.WIDTH];
    private final double[] change = new double[NormalStream.WIDTH];
    private int next;

    SquaredChanges(UnderlyingPath underlying, double[] dates) {
        this.underlying = underlying;
        this.dates = dates;
    }

    @Override
    public void visit(GridPoint point) {
        if (point.time() == 0) {
            Arrays.fill(sum, 0);
            Rows.copy(lastFixing, underlying.value(point));
            next = 0;
        }
        if (next < dates.length && dates[next] < point.time()) {
            crossDates(point);
        }
        for (; next < dates.length && dates[next] == point.time(); next++) {
            Rows.combine(change, 1, underlying.value(point), -1, lastFixing);
            Rows.addProduct(sum, 1, change, change);
            Rows.copy(lastFixing, underlying.value(point));
        }
        if (next < dates.length && dates[next] < point.nextTime()) {
            underlying.prepareBridge(point);
        }
    }

    private void crossDates(GridPoint point) {
        double h = point.time() - point.previousTime();
        double first = (dates[next] - point.previousTime()) / h;
        double last = first;
        double squaredGaps = 0;
        for (next++; next < dates.length && dates[next] < point.time(); next++) {
            double share = (dates[next] - point.previousTime()) / h;
            squaredGaps += (share - last) * (share - last);
            last = share;
        }
        double[] from = underlying.previousValue();
        double[] to = underlying.value(point);
        Rows.combine(change, 1 - first, from, first, to);
        Rows.add(change, -1, lastFixing);
        Rows.addProduct(sum, 1, change, change);
        Rows.combine(change, 1, to, -1, from);
        Rows.addProduct(sum, squaredGaps, change, change);
        double afterLast = next < dates.length ? last * (1 - last) : 0;
        Rows.add(
                sum, h * (first * (1 - first) + last - first - squaredGaps + afterLast), underlying.previousVariance());
        Rows.combine(lastFixing, 1 - last, from, last, to);
    }

    @Override
    public double due(double time) {
        return next < dates.length ? dates[next] : Double.POSITIVE_INFINITY;
    }

    @Override
    public double[] value() {
        return sum;
    }
}
