package dev.ballast.mlmc;

import dev.ballast.mlmc.internal.Probed;
import java.util.ArrayList;
import java.util.List;

/**
 * Finds the level that resolves each feature of an output, such as a jump or a kink. Coarse paths may be unable to
 * reach a feature, and then all coarse levels agree on a wrong value, however many samples they have. So each feature's
 * probe is sampled on finer and finer levels. That ends when a level shows a fair part of the effect that finer ones
 * could have, or when that effect is within the tolerance.
 *
 * @param level the finest level that any feature needed
 * @param samples the samples that each level up to that one needs, for its paths to meet the features
 * @param wishes the further samples that the search needs before it can decide
 */
record Search(int level, double samples, List<Wish> wishes) {
    /**
     * The search starts among the pilot's levels. A coarser start would more often fail, and a finer one costs more.
     */
    private static final int FIRST_LEVEL = 2;

    /** A probe's first samples. They decide at once on any feature that over about 3% of paths meet. */
    private static final double FIRST_SAMPLES = 1024;

    /** A probe's samples grow at most this many times in a round, since a few events give only a rough rate. */
    private static final double MOST_GROWTH = 4;

    /** A probe that needs more samples gets at least this share more, which avoids many tiny rounds. */
    private static final double LEAST_GROWTH = 0.25;

    /** A level is judged once this many paths are at or near the feature. Such a count is known to 18%. */
    private static final double EVENTS_TO_JUDGE = 32;

    /**
     * A level resolves a feature if the possible effect is at most this many times the effect shown. It is twice the
     * ratio of a fully resolved feature, which leaves room for noise.
     */
    private static final double MOST_RATIO = 2.0 * Probed.EXAGGERATION;

    /** When n samples show no event, its chance is below 3/n, with 95% confidence. */
    private static final double UNSEEN_EVENTS = 3;

    /** A request for more samples of the probe that has this {@linkplain Ladder#slot slot}. */
    record Wish(Rung rung, int slot, double samples) {}

    static Search of(Ladder ladder, double tolerance) {
        int level = 0;
        double samples = 0;
        List<Wish> wishes = new ArrayList<>();
        for (Ladder probe : ladder.probes()) {
            double size = Math.min(probe.prior().range() / tolerance, VarianceModel.WIDEST_RANGE_IN_TOLERANCES);
            boolean exceedsTolerance = size > 1;
            if (exceedsTolerance && !ladder.mustReachTop()) {
                // An asset is very unlikely to be near the top of its range, so its moments give a far tighter bound on
                // the effect of a rare event.
                double ofRareEvent = ladder.tail().isKnown()
                        ? Math.min(size, ladder.tail().rangeFor(tolerance / UNSEEN_EVENTS) / tolerance)
                        : size;
                Search one = follow(probe, size, ofRareEvent, FIRST_LEVEL, ladder);
                level = Math.max(level, one.level);
                samples = Math.max(samples, one.samples);
                wishes.addAll(one.wishes);
            }
        }
        return new Search(level, samples, wishes);
    }

    /**
     * Follows one feature from a level to finer ones, until it is resolved, is negligible, or needs more samples.
     *
     * @param size the most that the feature can move the output, in tolerances
     * @param ofRareEvent the same for a rare event: one with a chance of 1 / ofRareEvent moves the mean by at most one
     *     tolerance
     */
    private static Search follow(Ladder probe, double size, double ofRareEvent, int level, Ladder output) {
        if (level == output.top()) {
            return new Search(level, 0, List.of());
        }
        Rung rung = Rung.correction(level);
        SampleMoments shown = probe.tally(rung).fine();
        SampleMoments possible = probe.tally(rung).correction();
        double taken = (double) shown.count();
        double events = hits(shown) + hits(possible);
        double toRuleOut = UNSEEN_EVENTS * ofRareEvent;
        double toJudge = events > 0 ? taken * EVENTS_TO_JUDGE / events : Double.POSITIVE_INFINITY;
        double enough = Math.min(toRuleOut, toJudge);
        boolean isNegligible =
                Math.min(taken * possible.mean() * size, hits(possible) * ofRareEvent) + toRuleOut <= taken;
        boolean canJudge = events >= EVENTS_TO_JUDGE;
        boolean isResolved = canJudge && (output.isInReach() || possible.mean() <= MOST_RATIO * shown.mean());
        if (isNegligible || isResolved) {
            return new Search(level, enough, List.of());
        }
        if (canJudge) {
            return follow(probe, size, ofRareEvent, level + 1, output);
        }
        double aim = Math.min(MOST_GROWTH * taken, taken < toRuleOut ? enough : toJudge);
        double more = Math.max(LEAST_GROWTH * taken, Math.max(FIRST_SAMPLES, aim) - taken);
        return new Search(level, enough, List.of(new Wish(rung, probe.slot(), more)));
    }

    /** The effective number of non-zero samples, (Σx)² / Σx², for x ≥ 0. For an indicator it is the number of ones. */
    private static double hits(SampleMoments moments) {
        double sum = moments.count() * moments.mean();
        return sum > 0 ? sum * sum / (moments.m2() + sum * moments.mean()) : 0;
    }

    boolean isDone() {
        return wishes.isEmpty();
    }

    /**
     * The coarsest level on which the telescoping sum may end. Features that the search's first level resolves set no
     * limit, because the estimate of the bias sees them.
     */
    int leastFinest() {
        return level > FIRST_LEVEL ? level : 0;
    }
}
