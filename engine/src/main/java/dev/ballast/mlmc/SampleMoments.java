package dev.ballast.mlmc;

import dev.ballast.kernel.internal.HotLoop;
import dev.ballast.kernel.internal.Loop;

/**
 * The count, mean and centred power sums of a sample. Centring keeps a large mean from rounding the variance
 * away. Merging follows Pébay,
 * "Formulas for robust, one-pass parallel computation of covariances and arbitrary-order statistical moments" (2008).
 *
 * @param m2 Σ(x - mean)², and likewise {@code m3} and {@code m4}
 */
public record SampleMoments(long count, double mean, double m2, double m3, double m4) {
    /** No samples. */
    public static final SampleMoments EMPTY = new SampleMoments(0, 0, 0, 0, 0);

    /** The moments of the first {@code count} values. */
    public static SampleMoments of(double[] values, int count) {
        if (count == 0) {
            return EMPTY;
        }
        if (count == Loop.WIDTH && values.length == count) {
            double[] sums = new double[4];
            HotLoop.MOMENTS.run(new double[][] {values}, sums);
            return new SampleMoments(count, sums[0], sums[1], sums[2], sums[3]);
        }
        // Summing about the first value makes a constant sample's variance exactly 0.
        double origin = values[0];
        double even = 0;
        double odd = 0;
        for (int i = count % 2; i < count; i += 2) {
            even += values[i] - origin;
            odd += values[i + 1] - origin;
        }
        double mean = origin + (even + odd) / count;
        double m2 = 0;
        double m3 = 0;
        double m4 = 0;
        for (int i = 0; i < count; i++) {
            double deviation = values[i] - mean;
            double square = deviation * deviation;
            m2 += square;
            m3 += square * deviation;
            m4 += square * square;
        }
        return new SampleMoments(count, mean, m2, m3, m4);
    }

    /** The moments of both samples together. */
    public SampleMoments plus(SampleMoments other) {
        if (count == 0 || other.count == 0) {
            return count == 0 ? other : this;
        }
        double total = (double) count + other.count;
        double p = count / total;
        double q = other.count / total;
        double gap = other.mean - mean;
        double between = gap * gap * total * p * q;
        return new SampleMoments(
                count + other.count,
                mean + q * gap,
                m2 + other.m2 + between,
                m3 + other.m3 + between * gap * (p - q) + 3 * gap * (p * other.m2 - q * m2),
                m4
                        + other.m4
                        + between * gap * gap * (p * p - p * q + q * q)
                        + 6 * gap * gap * (p * p * other.m2 + q * q * m2)
                        + 4 * gap * (p * other.m3 - q * m3));
    }

    /** The unbiased sample variance; 0 for fewer than two samples. */
    public double variance() {
        return count < 2 ? 0 : m2 / (count - 1);
    }

    /** The standard error of the mean. */
    public double stdError() {
        return count == 0 ? 0 : Math.sqrt(variance() / count);
    }

    /** The fourth centred moment over the squared variance: 3 for a normal law, and 0 for a constant sample. */
    public double kurtosis() {
        return m4 > 0 ? count / events() : 0;
    }

    /**
     * The effective number of samples that carry the variance, count / kurtosis. It is the number of hits for a rare
     * event, and a third of the count for a normal law. The variance has a relative error of about 1/√events.
     */
    double events() {
        return m4 > 0 ? m2 / m4 * m2 : 0;
    }
}
