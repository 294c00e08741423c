package dev.ballast.claim.reader.internal;

import dev.ballast.formula.internal.Node;
import dev.ballast.formula.internal.Reading;
import dev.ballast.model.internal.Rows;
import dev.ballast.path.internal.GridPoint;
import dev.ballast.random.internal.NormalStream;

/** The mean or the variance of an asset's log return at a date, before its own noise is drawn. */
final class OpenLaw implements Reader {
    private final Reading reading;
    private final double[] value = new double[NormalStream.WIDTH];

    OpenLaw(Reading reading) {
        this.reading = reading;
    }

    @Override
    public void visit(GridPoint point) {
        if (point.time() >= reading.end() && point.previousTime() < reading.end()) {
            int asset = ((Node.Coordinate) reading.argument()).index();
            Rows.copy(
                    value,
                    reading.statistic() == Reading.Statistic.OPEN_MEAN
                            ? point.openMean(asset)
                            : point.openVariance(asset));
        }
    }

    @Override
    public double due(double time) {
        return time < reading.end() ? reading.end() : Double.POSITIVE_INFINITY;
    }

    @Override
    public double[] value() {
        return value;
    }
}
