package dev.ballast.mlmc;

import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/**
 * The last check of an estimate, which needs no knowledge of what may be wrong with it. Fresh corrections go on from the
 * finest level sampled to one many times finer, and must add up to next to nothing.
 *
 * @param top the finest level of the audit
 */
record Audit(Evidence evidence, int top) {
    private static final int LEAST_LEVELS_FINER = 2;
    /** Where work grows by more than this a level, two more would cost many times the whole run. */
    private static final double STEEP = 4;

    private static final int MOST_LEVELS_FINER = 12;

    /** The top level gets up to this share of the estimate's work, and the levels below it together twice as much. */
    private static final double TOP_SHARE = 0.012;

    private static final double LEAST_TOP_WORK = 1e6;

    /** In standard errors. A false alarm costs work only. */
    private static final double SIGNIFICANT = 2.5;

    static Audit of(Evidence evidence, RunState.Met met) {
        double work = Rung.sum(met.base(), met.finest()).stream()
                .mapToDouble(rung -> evidence.samples(rung) * evidence.costs().work(rung))
                .sum();
        double topWork = Math.max(LEAST_TOP_WORK, TOP_SHARE * work);
        int top = met.finest() + (evidence.costs().growth() > STEEP ? 1 : LEAST_LEVELS_FINER);
        while (top < met.finest() + MOST_LEVELS_FINER
                && evidence.costs().grain(Rung.correction(top + 1))
                                * evidence.costs().work(Rung.correction(top + 1))
                        <= topWork) {
            top++;
        }
        return new Audit(evidence, Math.min(top, evidence.ladder().top()));
    }

    private List<Rung> rungs() {
        return IntStream.rangeClosed(evidence.ladder().depth() + 1, top)
                .mapToObj(Rung::correction)
                .toList();
    }

    /** The samples that it lacks. */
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
            if (tally.failure().isPresent()
                    || !isSmall(sum, sumVariance)
                    || !isSmall(moments.mean(), VarianceModel.isNews(moments, expected) ? 0 : variance)) {
                return OptionalInt.of(rung.level());
            }
        }
        return OptionalInt.empty();
    }

    private boolean isSmall(double mean, double variance) {
        return Math.abs(mean) <= evidence.tolerance() / 2 + SIGNIFICANT * Math.sqrt(variance);
    }
}
