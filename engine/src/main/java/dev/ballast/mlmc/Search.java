package dev.ballast.mlmc;

import dev.ballast.mlmc.internal.Probed;
import java.util.ArrayList;
import java.util.List;

/**
 * The search for the level on which each of an output's jumps and kinks comes into view. Coarse paths may be unable to
 * reach one, and then agree that it is not there, however many they are. So each is followed down the levels until one
 * shows a fair part of what finer ones could add, or until all that they could add is within the tolerance.
 *
 * @param level the finest that any feature needed
 * @param samples with which a level up to that one meets the features
 * @param wishes the samples that are still needed to tell
 */
record Search(int level, double samples, List<Wish> wishes) {
    private static final int FIRST_LEVEL = 2;
    private static final double FIRST_SAMPLES = 1024;
    private static final double MOST_GROWTH = 4;

    /** So many paths at or near a feature tell whether a level resolves it. */
    private static final double EVENTS_TO_JUDGE = 32;

    private static final double MOST_RATIO = 2.0 * Probed.EXAGGERATION;

    /** When n samples show no event, its chance is below 3/n, with 95% confidence. */
    private static final double UNSEEN_EVENTS = 3;

    /** More samples of a probe, which has a slot in {@link Sampling}. */
    record Wish(Rung rung, int slot, double samples) {}

    static Search of(Ladder ladder, double tolerance) {
        int level = 0;
        double samples = 0;
        List<Wish> wishes = new ArrayList<>();
        for (Ladder probe : ladder.probes()) {
            double size = Math.min(probe.prior().range() / tolerance, VarianceModel.WIDEST_RANGE_IN_TOLERANCES);
            if (size > 1 && ladder.top() > Ladder.LEAST_DEPTH) {
                // The top of an asset's range is so unlikely that its moments bound a rare event's effect far better.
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

    /** Sizes are in tolerances. An event with a chance of 1 / {@code ofRareEvent} moves the mean by at most one. */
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
        boolean isResolved = output.isInReach() || possible.mean() <= MOST_RATIO * shown.mean();
        if (isNegligible || (events >= EVENTS_TO_JUDGE && isResolved)) {
            return new Search(level, enough, List.of());
        }
        if (events >= EVENTS_TO_JUDGE) {
            return follow(probe, size, ofRareEvent, level + 1, output);
        }
        double aim = Math.min(MOST_GROWTH * taken, taken < toRuleOut ? enough : toJudge);
        double more = Math.max(taken / 4, Math.max(FIRST_SAMPLES, aim) - taken);
        return new Search(level, enough, List.of(new Wish(rung, probe.slot(), more)));
    }

    /** How many samples carry the mean of something that is never negative: for an indicator, the ones. */
    private static double hits(SampleMoments moments) {
        double sum = moments.count() * moments.mean();
        return sum > 0 ? sum * sum / (moments.m2() + sum * moments.mean()) : 0;
    }

    boolean isDone() {
        return wishes.isEmpty();
    }

    /** The least level that the sum must end on. What the first level resolves, the bias can be trusted to show. */
    int leastFinest() {
        return level > FIRST_LEVEL ? level : 0;
    }
}
