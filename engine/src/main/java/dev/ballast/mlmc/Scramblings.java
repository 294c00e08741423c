package dev.ballast.mlmc;

/**
 * The means of independent scramblings of quasi-random points, each weighted by the square of its number of points.
 *
 * @param weight the sum of the weights, and {@code squaredWeight} of their squares
 * @param m2 Σ weight × (a scrambling's mean - {@code mean})²
 */
public record Scramblings(double weight, double squaredWeight, double mean, double m2) {
    /** The samples are independent, or there are none. */
    public static final Scramblings NONE = new Scramblings(0, 0, 0, 0);

    /**
     * With fewer scramblings, their variance has a relative error over 50%, so the points are treated as independent.
     */
    private static final double LEAST_TO_JUDGE = 8;

    /**
     * With R scramblings, the sample variance is multiplied by 1 + CAUTION / R. It is itself an estimate, and a run
     * tends to stop when it happens to be low.
     */
    private static final double CAUTION = 10;

    static Scramblings of(SampleMoments points) {
        double weight = (double) points.count() * points.count();
        return new Scramblings(weight, weight * weight, points.mean(), 0);
    }

    Scramblings plus(Scramblings other) {
        if (weight == 0 || other.weight == 0) {
            return weight == 0 ? other : this;
        }
        double total = weight + other.weight;
        double gap = other.mean - mean;
        return new Scramblings(
                total,
                squaredWeight + other.squaredWeight,
                mean + gap * (other.weight / total),
                m2 + other.m2 + gap * gap * weight * (other.weight / total));
    }

    /**
     * The variance of the mean of all the points, divided by that of as many independent points; 1 if it is unknown.
     */
    double varianceRatio(SampleMoments points) {
        double effectiveCount = weight * weight / squaredWeight;
        boolean hasEnoughScramblings = effectiveCount >= LEAST_TO_JUDGE;
        if (!hasEnoughScramblings || points.variance() == 0) {
            return 1;
        }
        double count = (double) points.count();
        double offset = mean - points.mean();
        double ofTheMean = (m2 + weight * offset * offset) / (count * count - weight);
        return (1 + CAUTION / effectiveCount) * ofTheMean * count / points.variance();
    }
}
