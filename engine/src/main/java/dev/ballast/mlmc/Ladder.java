package dev.ballast.mlmc;

import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;

/** All that has been sampled of one output. */
final class Ladder {
    /** The bias is never judged from fewer corrections than this: any one of them may be near 0 by accident. */
    static final int LEAST_DEPTH = 3;

    private final Prior prior;
    private final SortedMap<Rung, Tally> tallies = new TreeMap<>();
    private Optional<String> failure = Optional.empty();
    private int depth;

    Ladder(Prior prior) {
        this.prior = prior;
    }

    Prior prior() {
        return prior;
    }

    void add(Rung rung, Tally tally) {
        Tally merged = tallies.merge(rung, tally, Tally::plus);
        failure = failure.or(merged::failure)
                .or(() -> merged.isFinite()
                        ? Optional.empty()
                        : Optional.of("some samples are NaN, infinite or beyond 1e75"));
        depth = Math.max(depth, rung.level());
    }

    Optional<String> failure() {
        return failure;
    }

    /** The finest level sampled. Every correction up to it has samples. */
    int depth() {
        return depth;
    }

    int leastDepth() {
        return Math.max(LEAST_DEPTH, prior.trustedLevel());
    }

    Tally tally(Rung rung) {
        return tallies.getOrDefault(rung, Tally.EMPTY);
    }

    SampleMoments moments(Rung rung) {
        return tally(rung).correction();
    }

    /** The output's own values on a level, from samples of both kinds. */
    SampleMoments values(int level) {
        return moments(Rung.base(level)).plus(tally(Rung.correction(level)).fine());
    }
}
