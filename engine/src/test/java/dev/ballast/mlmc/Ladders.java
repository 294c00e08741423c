package dev.ballast.mlmc;

import java.util.Optional;

/** Ladders whose samples have exactly the moments that a test gives them. */
final class Ladders {
    static final Costs DOUBLING =
            new Costs(1, 1, 3, 2, 2, new Sizing(1, Sizing.ROW, 1 << 16, false, Integer.MAX_VALUE));
    static final long MANY = 1_000_000;

    private Ladders() {}

    static Tally tally(long count, double mean, double variance, double kurtosis) {
        double m2 = variance * (count - 1);
        SampleMoments moments = new SampleMoments(count, mean, m2, 0, kurtosis * m2 * m2 / count);
        return new Tally(moments, moments, Scramblings.NONE, Optional.empty());
    }

    /** An output in a range of 1, with the orders α = β = 1 expected. Its corrections have these means, and variances of 1e-4 / 2^level. */
    static Ladder withMeans(double... means) {
        Ladder ladder = new Ladder(0, new Prior(1, 1, 1, 1, 0, Prior.Blindness.NONE), false);
        ladder.add(Rung.base(0), tally(4 * MANY, 0.5, 0.04, 3));
        for (int level = 1; level <= means.length; level++) {
            ladder.add(Rung.correction(level), tally(MANY, means[level - 1], variance(level), 3));
        }
        ladder.newAudit(1);
        return ladder;
    }

    static double variance(int level) {
        return 1e-4 / (1 << level);
    }

    static Evidence evidence(Ladder ladder) {
        return Evidence.of(ladder, DOUBLING, 1e-3);
    }
}
