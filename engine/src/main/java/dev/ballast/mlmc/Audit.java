package dev.ballast.mlmc;

import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/**
 * The last check of an estimate, which assumes nothing about the payoff. It samples fresh corrections on levels beyond
 * the finest one sampled. If their means add up to more than half the tolerance plus their noise, the bias was
 * underestimated, and the run goes on.
 *
 * @param top the finest level of the audit
 */
record Audit(Evidence evidence, int top) {
    /** The audit's steps are at least four times shorter, whatever that costs: the next level alone may err alike. */
    private static final int LEAST_LEVELS_FINER = 2;

    /** If work grows more than this many times per level, one level must do: two could cost more than the whole run. */
    private static final double STEEP = 4;

    /** Steps 4,096 times shorter. This ends the audit of a large run, whose budget would reach further. */
    private static final int MOST_LEVELS_FINER = 12;

    /**
     * The finest audited level may cost this share of the estimate's work. Where work doubles per level, the coarser
     * ones together cost 2.4 times as much, so the whole audit adds about 4%.
     */
    private static final double TOP_SHARE = 0.012;

    /** The finest audited level may always cost this much, about 2 ms, so that a small run is audited deeply too. */
    private static final double LEAST_TOP_WORK = 1e6;

    /** The noise allowed, in standard errors. It is low for so many tests, because a false alarm costs only work. */
    private static final double SIGNIFICANT = 2.5;

    static Audit of(Evidence evidence, RunState.Met met) {
        double work = Rung.sum(met.base(), met.finest()).stream()
                .mapToDouble(rung -> evidence.samples(rung) * evidence.costs().work(rung))
                .sum();
        double topWork = Math.max(LEAST_TOP_WORK, TOP_SHARE * work);
        int top = met.finest() + (evidence.costs().growth() > STEEP ? 1 : LEAST_LEVELS_FINER);
        while (top < met.finest() + MOST_LEVELS_FINER
                && evidence.costs().grainWork(Rung.correction(top + 1)) <= topWork) {
            top++;
        }
        return new Audit(evidence, Math.min(top, evidence.ladder().top()));
    }

    private List<Rung> rungs() {
        return IntStream.rangeClosed(evidence.ladder().depth() + 1, top)
                .mapToObj(Rung::correction)
                .toList();
    }

    /** The samples that the audit still needs: one grain on its finest level, and in proportion to 1/√work below. */
    Demand demand() {
        Ladder audit = evidence.ladder().audit();
        double topWork = evidence.costs().work(Rung.correction(top));
        Demand demand = new Demand();
        for (Rung rung : rungs()) {
            double wanted = evidence.costs().grain(rung)
                    * Math.floor(Math.sqrt(topWork / evidence.costs().work(rung)));
            demand.add(rung, audit.slot(), wanted - audit.moments(rung).count());
        }
        return demand;
    }

    /** The first level that contradicts the estimate, if one does. */
    OptionalInt objection() {
        double sum = 0;
        double sumVariance = 0;
        for (Rung rung : rungs()) {
            Tally tally = evidence.ladder().audit().tally(rung);
            SampleMoments moments = tally.correction();
            double expected = evidence.variances().of(rung);
            double variance = Math.max(expected, moments.variance()) / moments.count();
            sum += moments.mean();
            sumVariance += variance;
            // A feature that is new on this level inflates the variance, which must not excuse the level's mean.
            double excusedVariance = VarianceModel.isNews(moments, expected) ? 0 : variance;
            boolean agrees = isSmall(sum, sumVariance) && isSmall(moments.mean(), excusedVariance);
            if (tally.failure().isPresent() || !agrees) {
                return OptionalInt.of(rung.level());
            }
        }
        return OptionalInt.empty();
    }

    private boolean isSmall(double mean, double variance) {
        return Math.abs(mean) <= evidence.tolerance() / 2 + SIGNIFICANT * Math.sqrt(variance);
    }
}
