package dev.ballast.claim.reader.internal;

import dev.ballast.formula.internal.Reading;
import dev.ballast.model.internal.Rows;
import dev.ballast.path.internal.GridPoint;
import dev.ballast.random.internal.NormalStream;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** A barrier or an extreme that is watched at all times, and that trades of several maturities read. Each maturity is on the grid, and gets a copy. */
final class RunningWatch implements Reader {
    private final Reader longest;
    private final double[] ends;
    private final double[][] rows;
    private int next;

    /** The ends are in order. */
    RunningWatch(Reader longest, double[] ends) {
        this.longest = longest;
        this.ends = ends;
        this.rows = NormalStream.rows(ends.length);
    }

    /** What readings of one watch have in common; empty for any other reading. */
    static Optional<Reading> kind(Reading reading) {
        boolean isWatch = reading.isContinuous()
                && reading.until().isEmpty()
                && (reading.isBridged() || reading.statistic() == Reading.Statistic.PEAK);
        return isWatch
                ? Optional.of(new Reading(
                        reading.statistic(),
                        reading.argument(),
                        List.of(),
                        0,
                        reading.bounds(),
                        reading.alone(),
                        reading.from(),
                        List.of()))
                : Optional.empty();
    }

    double[] rowAt(double end) {
        return rows[Arrays.binarySearch(ends, end)];
    }

    @Override
    public void visit(GridPoint point) {
        longest.visit(point);
        for (next = point.time() == 0 ? 0 : next; next < ends.length && ends[next] <= point.time(); next++) {
            Rows.copy(rows[next], longest.value());
        }
    }

    @Override
    public double due(double time) {
        return longest.due(time);
    }

    @Override
    public double[] value() {
        return longest.value();
    }
}
