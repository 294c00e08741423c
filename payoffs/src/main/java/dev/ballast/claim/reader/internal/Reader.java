package dev.ballast.claim.reader.internal;

import com.google.common.primitives.Doubles;
import dev.ballast.formula.internal.Reading;
import dev.ballast.path.internal.GridPoint;
import java.util.function.Function;

/** Keeps one reading up to date as a row of paths advances. */
interface Reader {
    /** A visit at time 0 starts new paths. */
    void visit(GridPoint point);

    /**
     * After a visit at a time, the next time that matters to the reader. It is visited from the last point before that; infinite if it has finished.
     */
    double due(double time);

    /** The row that holds the reading after the last visit. It is always the same array. */
    double[] value();

    static Function<UnderlyingPath, Reader> factory(Reading reading) {
        double[] dates = Doubles.toArray(reading.dates());
        return underlying -> switch (reading.statistic()) {
            case SUM ->
                reading.isContinuous()
                        ? new Integral(underlying::value, reading.from(), reading.end())
                        : new FixingSum(underlying, dates);
            case VARIATION ->
                reading.isContinuous()
                        ? new Integral(underlying::variance, 0, reading.end())
                        : new SquaredChanges(underlying, dates);
            case HIGHEST, PEAK ->
                new Monitor(
                        reading, dates, underlying, new Highest(reading.bounds().high()));
            case OPEN_MEAN, OPEN_VARIANCE -> new OpenLaw(reading);
            case CHANCE ->
                new LastStepChance(underlying, reading.end(), reading.bounds().low());
            case SURVIVAL -> {
                Reader survival = new Monitor(reading, dates, underlying, new Survival(reading.bounds()));
                yield reading.until().isEmpty() ? survival : new MeanSurvival(reading, survival);
            }
        };
    }
}
