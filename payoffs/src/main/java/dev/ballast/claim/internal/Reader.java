package dev.ballast.claim.internal;

import com.google.common.primitives.Doubles;
import dev.ballast.formula.internal.Reading;
import dev.ballast.path.internal.GridPoint;
import java.util.function.Function;

/** Keeps one reading up to date as a row of paths advances. */
interface Reader {
    /** A visit at time 0 starts new paths. */
    void visit(GridPoint point);

    /** The row that holds the reading after the last visit. It is always the same array. */
    double[] value();

    static Function<Signal, Reader> factory(Reading reading) {
        double[] dates = Doubles.toArray(reading.dates());
        return signal -> switch (reading.statistic()) {
            case SUM ->
                reading.isContinuous() ? new Integral(signal::value, reading.end()) : new FixingSum(signal, dates);
            case VARIATION ->
                reading.isContinuous()
                        ? new Integral(signal::variance, reading.end())
                        : new SquaredChanges(signal, dates);
            case HIGHEST, PEAK ->
                new Monitor(reading, dates, signal, new Highest(reading.bounds().high()));
            case CHANCE -> new LastStepChance(signal, reading.end());
            case SURVIVAL -> new Monitor(reading, dates, signal, new Survival(reading.bounds()));
        };
    }
}
