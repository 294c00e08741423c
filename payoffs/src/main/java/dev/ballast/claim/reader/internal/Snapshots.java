package dev.ballast.claim.reader.internal;

import com.google.common.primitives.Doubles;
import dev.ballast.formula.internal.Reading;
import dev.ballast.model.internal.Rows;
import dev.ballast.path.internal.GridPoint;
import dev.ballast.random.internal.NormalStream;
import java.util.Arrays;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * An underlying's value, or its integral from time 0, on each of many dates. One reader serves them all, so a step costs the same however many there are.
 * A date inside a step is read from the line through the step's ends.
 */
final class Snapshots {
    private final UnderlyingPath underlying;
    private final boolean isIntegral;
    private final SortedMap<Double, double[]> byDate = new TreeMap<>();
    private final double[] sum = new double[NormalStream.WIDTH];
    private double[] dates = new double[0];
    private double[][] rows = new double[0][];

    /** The dates from this place up to {@code next} are in the step that is under way. */
    private int open;

    private int next;

    Snapshots(UnderlyingPath underlying, boolean isIntegral) {
        this.underlying = underlying;
        this.isIntegral = isIntegral;
    }

    static boolean serve(Reading reading) {
        return reading.isOneFixing()
                || (reading.statistic() == Reading.Statistic.SUM && reading.isContinuous() && reading.from() == 0);
    }

    /** The row that will hold the reading. All rows are asked for before the first visit. */
    double[] rowAt(double date) {
        return byDate.computeIfAbsent(date, key -> new double[NormalStream.WIDTH]);
    }

    void visit(GridPoint point) {
        double time = point.time();
        if (time == 0) {
            restart();
        }
        double behind = time - point.previousTime();
        double ahead = point.nextTime() - time;
        for (; open < next; open++) {
            double part = dates[open] - point.previousTime();
            Rows.add(rows[open], isIntegral ? part * part / (2 * behind) : part / behind, underlying.value(point));
        }
        for (; next < dates.length && dates[next] <= time; open = ++next) {
            if (isIntegral) {
                Rows.combine(rows[next], 1, sum, behind / 2, underlying.value(point));
            } else {
                Rows.copy(rows[next], underlying.value(point));
            }
        }
        for (; next < dates.length && dates[next] < point.nextTime(); next++) {
            double part = dates[next] - time;
            Rows.combine(
                    rows[next],
                    1,
                    sum,
                    isIntegral ? behind / 2 + part - part * part / (2 * ahead) : 1 - part / ahead,
                    underlying.value(point));
        }
        if (isIntegral && next < dates.length) {
            Rows.add(sum, (behind + ahead) / 2, underlying.value(point));
        }
    }

    /** See {@link Reader#due}. */
    double due() {
        if (open == dates.length) {
            return Double.POSITIVE_INFINITY;
        }
        return isIntegral || open < next ? 0 : dates[next];
    }

    private void restart() {
        if (dates.length < byDate.size()) {
            dates = Doubles.toArray(byDate.keySet());
            rows = byDate.values().toArray(double[][]::new);
        }
        Arrays.fill(sum, 0);
        open = 0;
        next = 0;
    }
}
