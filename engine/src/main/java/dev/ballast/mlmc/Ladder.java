package dev.ballast.mlmc;

import static java.util.Objects.requireNonNull;

import dev.ballast.mlmc.internal.Probed;
import dev.ballast.mlmc.internal.Tail;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The tallies of one output on every rung sampled so far. Each of the output's probes has a ladder of its own, and so
 * has its audit.
 */
final class Ladder {
    /** The bias is never judged from fewer corrections than this: any one of them may be near 0 by accident. */
    static final int LEAST_DEPTH = 3;

    private final int slot;
    private final Prior prior;
    private final Probed.Outlook outlook;
    private final int top;
    private final List<Ladder> probes = new ArrayList<>();
    private final List<Ladder> followers = new ArrayList<>();
    private @Nullable Ladder audit;
    private final boolean isQuasiRandom;

    /** By 2 × level + 1 if coupled. Planning a large book asks for millions of them. */
    private Tally[] byIndex = new Tally[0];

    private Optional<String> failure = Optional.empty();
    private Optional<RunState.Met> met = Optional.empty();
    private int depth;

    Ladder(int slot, Prior prior, boolean isQuasiRandom) {
        this(slot, prior, isQuasiRandom, Probed.Outlook.NONE, Integer.MAX_VALUE);
    }

    Ladder(int slot, Prior prior, boolean isQuasiRandom, Probed.Outlook outlook, int top) {
        this.outlook = outlook;
        this.top = top;
        this.slot = slot;
        this.prior = prior;
        this.isQuasiRandom = isQuasiRandom;
    }

    /** The index that identifies this ladder in demands, batches and stored states. */
    int slot() {
        return slot;
    }

    /** Adds a probe, whose prior's range is the size of its feature. */
    Ladder newProbe(int probeSlot, double size) {
        probes.add(new Ladder(probeSlot, new Prior(1, 1, 1, size, 0, Prior.Blindness.NONE), false));
        return probes.get(probes.size() - 1);
    }

    Ladder newAudit(int auditSlot) {
        audit = new Ladder(auditSlot, prior, false);
        return audit;
    }

    List<Ladder> probes() {
        return probes;
    }

    Ladder audit() {
        return requireNonNull(audit);
    }

    /** Marks the output as not converged, and adds the audit's samples up to this level to the output's own. */
    void reopen(int level) {
        followers.forEach(follower -> follower.reopen(level));
        met = Optional.empty();
        while (depth < level) {
            Rung next = Rung.correction(depth + 1);
            add(next, audit().tally(next));
        }
        audit().byIndex = new Tally[0];
    }

    /**
     * The fewest samples from which a base level's own variance is trusted. The gain from quasi-random points grows
     * with their number, so a level coarser than the best sampled one needs a quarter as many samples for a fair
     * comparison.
     */
    long leastBaseSamples(int level, Costs costs) {
        if (!isQuasiRandom) {
            return (long) costs.sizing().leastBase()
                    * costs.grain(Rung.base(level))
                    / costs.sizing().grain();
        }
        int best = bestSampledBase();
        return Math.max(
                (long) Orders.SCRAMBLINGS * costs.sizing().grain(),
                level < best ? moments(Rung.base(best)).count() / 4 : 0);
    }

    /**
     * The factor by which quasi-random points scale a base level's variance. If the level has too few samples, the
     * factor is taken from the best sampled one.
     */
    double varianceRatio(int level, Costs costs) {
        boolean borrows = isQuasiRandom && moments(Rung.base(level)).count() < leastBaseSamples(level, costs);
        Tally tally = tally(Rung.base(borrows ? bestSampledBase() : level));
        return tally.scramblings().varianceRatio(tally.correction());
    }

    private int bestSampledBase() {
        int best = 0;
        for (int level = 1; level <= depth; level++) {
            best = moments(Rung.base(level)).count() > moments(Rung.base(best)).count() ? level : best;
        }
        return best;
    }

    Prior prior() {
        return prior;
    }

    void add(Rung rung, Tally tally) {
        int index = index(rung);
        byIndex = index < byIndex.length ? byIndex : Arrays.copyOf(byIndex, index + 1);
        Tally merged = byIndex[index] == null ? tally : byIndex[index].plus(tally);
        byIndex[index] = merged;
        failure = failure.or(merged::failure)
                .or(() -> merged.isFinite()
                        ? Optional.empty()
                        : Optional.of("some samples are NaN, infinite or beyond 1e75"));
        depth = Math.max(depth, rung.level());
    }

    Optional<String> failure() {
        return failure;
    }

    /** The levels on which the output met this tolerance, if it did. If it met another tolerance, it is reopened. */
    Optional<RunState.Met> met(double tolerance) {
        if (met.isPresent() && met.get().tolerance() != tolerance) {
            reopen(depth);
        }
        return met;
    }

    void meet(RunState.Met levels) {
        met = Optional.of(levels);
    }

    /** Whether a stop has left the pilot unfinished, or a level without samples below one that has some. */
    boolean hasGaps() {
        return depth < pilotDepth()
                || moments(Rung.base(0)).count() == 0
                || IntStream.rangeClosed(1, depth)
                        .anyMatch(level -> moments(Rung.correction(level)).count() == 0);
    }

    RunState.Output state() {
        return new RunState.Output(
                IntStream.range(0, byIndex.length)
                        .filter(index -> byIndex[index] != null)
                        .mapToObj(index -> new Rung(index / 2, index % 2 == 1))
                        .sorted()
                        .map(rung -> new RunState.Samples(
                                rung.level(),
                                rung.coupled(),
                                tally(rung).correction(),
                                tally(rung).fine(),
                                tally(rung).scramblings()))
                        .toList(),
                met.stream().toList(),
                failure.stream().toList());
    }

    void restore(RunState.Output state) {
        failure = state.failure().stream().findFirst();
        met = state.met().stream().findFirst();
        state.samples()
                .forEach(samples -> add(
                        new Rung(samples.level(), samples.coupled()),
                        new Tally(samples.correction(), samples.fine(), samples.scramblings(), Optional.empty())));
    }

    /** The finest level sampled. Every correction up to it has samples. */
    int depth() {
        return depth;
    }

    int leastDepth() {
        return Math.min(top, Math.max(LEAST_DEPTH, prior.trustedLevel()));
    }

    int pilotDepth() {
        return Math.min(top, LEAST_DEPTH);
    }

    /** The sampler's declared finest level, which has no bias; {@code Integer.MAX_VALUE} if there is none. */
    int top() {
        return top;
    }

    /** Whether the sampler has too few levels to estimate a bias from, so that the sum must end on its finest. */
    boolean mustReachTop() {
        return top <= LEAST_DEPTH;
    }

    Tail tail() {
        return outlook.tail();
    }

    boolean isInReach() {
        return outlook.isInReach();
    }

    Tally tally(Rung rung) {
        int index = index(rung);
        return index < byIndex.length && byIndex[index] != null ? byIndex[index] : Tally.EMPTY;
    }

    private static int index(Rung rung) {
        return 2 * rung.level() + (rung.coupled() ? 1 : 0);
    }

    SampleMoments moments(Rung rung) {
        return tally(rung).correction();
    }

    /** The moments of the output itself on a level, from both the plain samples and the corrections' fine paths. */
    SampleMoments values(int level) {
        return moments(Rung.base(level)).plus(tally(Rung.correction(level)).fine());
    }

    double biasShare() {
        return outlook.biasShare();
    }

    OptionalInt leader() {
        return outlook.leader();
    }

    /** The outputs that take every sample that this one does. */
    List<Ladder> followers() {
        return followers;
    }
}
