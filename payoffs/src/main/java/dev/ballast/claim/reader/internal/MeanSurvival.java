package dev.ballast.claim.reader.internal;

import dev.ballast.formula.internal.Reading;
import dev.ballast.model.internal.Rows;
import dev.ballast.path.internal.GridPoint;
import dev.ballast.random.internal.NormalStream;

/** A path's survival up to a random time that is independent of it. */
final class MeanSurvival implements Reader {
    private final Reading reading;
    private final Reader survival;
    private final double[] mean = new double[NormalStream.WIDTH];

    MeanSurvival(Reading reading, Reader survival) {
        this.reading = reading;
        this.survival = survival;
    }

    @Override
    public void visit(GridPoint point) {
        double chance = reading.chanceBefore(point.time()) - reading.chanceBefore(point.previousTime());
        // On fixings, a touch comes at the end of a step.
        double late = reading.isContinuous() && point.time() > reading.from() ? chance / 2 : 0;
        Rows.combine(mean, point.time() == 0 ? 0 : 1, mean, chance - late, survival.value());
        survival.visit(point);
        Rows.add(mean, late, survival.value());
    }

    @Override
    public double due(double time) {
        return time < reading.end() ? time : Double.POSITIVE_INFINITY;
    }

    @Override
    public double[] value() {
        return mean;
    }
}
