package dev.ballast.claim.reader.internal;

import dev.ballast.model.internal.Rows;
import dev.ballast.path.internal.GridPoint;
import dev.ballast.random.internal.NormalStream;

/**
 * The chance that an underlying ends above a level, if its last step is normal. A coarse path is also given the first half of
 * that step's noise, which keeps its mean and brings it close to the fine path (Giles, 2008).
 */
final class LastStepChance implements Reader {
    /** 1 - erf(x) is this polynomial to the power -16, within 3e-7 (Abramowitz and Stegun, 7.1.28). */
    private static final double[] TAIL = {
        1, 0.0705230784, 0.0422820123, 0.0092705272, 0.0001520143, 0.0002765672, 0.0000430638
    };

    private final UnderlyingPath underlying;
    private final double date;
    private final double level;
    private final double[] mean = new double[NormalStream.WIDTH];
    private final double[] distance = new double[NormalStream.WIDTH];
    private final double[] chance = new double[NormalStream.WIDTH];

    LastStepChance(UnderlyingPath underlying, double date, double level) {
        this.level = level;
        this.underlying = underlying;
        this.date = date;
    }

    @Override
    public void visit(GridPoint point) {
        if (point.time() < date && point.nextTime() >= date) {
            Rows.combine(mean, date - point.time(), underlying.trend(point), 1, underlying.value(point));
            Rows.affine(mean, -level, 1, mean);
        } else if (point.time() >= date && point.previousTime() < date) {
            double unknown = date - point.previousTime();
            if (point.interior().hasHalves()) {
                double known = unknown * point.interior().share();
                double[][] exposure = underlying.previousExposure();
                for (int k = 0; k < exposure.length; k++) {
                    Rows.addProduct(
                            mean,
                            Math.sqrt(known),
                            exposure[k],
                            point.interior().firstHalf()[k]);
                }
                unknown -= known;
            }
            distances(distance, mean, underlying.previousVariance(), 2 * unknown);
            Rows.polynomial(chance, TAIL, distance);
            chances(chance, mean);
        }
    }

    /** The tiny terms make a value that is exactly on the level, with no noise, count as not above it. */
    private static void distances(double[] distance, double[] mean, double[] variance, double scale) {
        for (int i = 0; i < distance.length; i++) {
            distance[i] = Math.min(10, (Math.abs(mean[i]) + 1e-100) / Math.sqrt(scale * variance[i] + 1e-280));
        }
    }

    private static void chances(double[] chance, double[] mean) {
        for (int i = 0; i < chance.length; i++) {
            double second = chance[i] * chance[i];
            double fourth = second * second;
            double eighth = fourth * fourth;
            chance[i] = 0.5 - 0.5 / (eighth * eighth);
        }
        for (int i = 0; i < chance.length; i++) {
            chance[i] = 0.5 + chance[i] * Math.max(-1, Math.min(1, (mean[i] - 1e-200) * 1e250));
        }
    }

    @Override
    public double due(double time) {
        return time < date ? date : Double.POSITIVE_INFINITY;
    }

    @Override
    public double[] value() {
        return chance;
    }
}
