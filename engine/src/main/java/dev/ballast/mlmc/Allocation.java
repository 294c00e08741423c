package dev.ballast.mlmc;

import com.google.common.primitives.Ints;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntFunction;

/**
 * The cheapest way for one output to reach its tolerance from a given base level (Giles, "Multilevel Monte Carlo path
 * simulation", 2008). Samples go as √(variance / work), and those already taken are free.
 *
 * @param samples the total wanted on each rung of the sum
 * @param remaining the work still to do
 */
record Allocation(Evidence evidence, int base, int finest, SortedMap<Rung, Double> samples, double remaining) {

    /**
     * Ends the loop over levels if the bias hardly falls. No run gets near 2^200 steps, but a double still holds its
     * work.
     */
    private static final int MOST_LEVEL = 200;

    /**
     * A finer last level leaves more of the error to the variance, but costs more. The total work soon rises for good,
     * so only this many levels past the cheapest are tried, besides those already sampled.
     */
    private static final int LEVELS_TRIED_PAST_THE_BEST = 2;

    /** Chooses the finest level, and with it the split between bias and variance. */
    static Allocation multilevel(Evidence evidence, int base) {
        return cheapest(evidence, base, finest -> between(evidence, base, finest));
    }

    static Allocation singleLevel(Evidence evidence) {
        return cheapest(evidence, 0, level -> between(evidence, level, level));
    }

    private static Allocation cheapest(Evidence evidence, int from, IntFunction<Allocation> endingAt) {
        int top = Ints.min(
                MOST_LEVEL, evidence.ladder().top(), evidence.costs().sizing().mostLevel());
        int least = leastFinest(evidence);
        int level = Math.min(top, Math.max(from, least));
        while (level < top && evidence.bias().at(level) > evidence.mostBias()) {
            level++;
        }
        Allocation best = endingAt.apply(level);
        while (++level
                <= Math.min(top, Math.max(evidence.ladder().depth(), best.finest + LEVELS_TRIED_PAST_THE_BEST))) {
            Allocation next = endingAt.apply(level);
            best = next.remaining < best.remaining ? next : best;
        }
        return best;
    }

    private static int leastFinest(Evidence evidence) {
        // With so few levels the bias cannot be estimated, so the sum goes to the sampler's finest, which has none.
        return evidence.ladder().mustReachTop()
                ? evidence.ladder().top()
                : Math.max(
                        evidence.variances().levelThatSees(), evidence.search().leastFinest());
    }

    private static Allocation between(Evidence evidence, int base, int finest) {
        List<Rung> rungs = Rung.sum(base, finest);
        double[] variance = new double[rungs.size()];
        double[] work = new double[rungs.size()];
        double[] least = new double[rungs.size()];
        for (int i = 0; i < least.length; i++) {
            variance[i] = evidence.variances().of(rungs.get(i));
            work[i] = evidence.costs().work(rungs.get(i));
            least[i] = Math.max(evidence.samples(rungs.get(i)), least(evidence, base, rungs.get(i)));
        }
        double squaredTolerance = evidence.tolerance() * evidence.tolerance();
        double bias = evidence.bias().at(finest);
        double budget =
                squaredTolerance - Math.min(bias * bias, evidence.ladder().biasShare() * squaredTolerance);
        // The allowance for unseen outcomes depends on the base samples, which are at least what the variance needs.
        double unseen = evidence.variances().unseen(Math.max(least[0], variance[0] / budget));
        double[] wanted = spread(variance, work, least, budget - unseen);
        SortedMap<Rung, Double> samples = new TreeMap<>();
        double remaining = 0;
        for (int i = 0; i < wanted.length; i++) {
            samples.put(rungs.get(i), wanted[i]);
            remaining += (wanted[i] - evidence.samples(rungs.get(i))) * work[i];
        }
        return new Allocation(evidence, base, finest, samples, remaining);
    }

    private static double least(Evidence evidence, int base, Rung rung) {
        double forFeatures =
                rung.level() <= evidence.search().level() ? evidence.search().samples() : 0;
        return Math.max(forFeatures, leastForRareOutcomes(evidence, base, rung));
    }

    private static double leastForRareOutcomes(Evidence evidence, int base, Rung rung) {
        if (!rung.coupled()) {
            return Math.max(
                    (double) evidence.ladder().leastBaseSamples(base, evidence.costs()),
                    evidence.variances().samplesToBoundUnseen(evidence.tolerance()));
        }
        if (rung.level() <= evidence.variances().levelThatSees()) {
            return Math.max(
                    evidence.costs().grain(rung), evidence.variances().samplesToBoundUnseen(evidence.tolerance()));
        }
        double asMuchWorkAsTheBase = evidence.variances().samplesToBoundUnseen(evidence.tolerance())
                * evidence.costs().work(Rung.base(base))
                / evidence.costs().work(rung);
        return Math.max(
                evidence.costs().grain(rung),
                Math.min(evidence.variances().samplesToMeetRareEvents(), asMuchWorkAsTheBase));
    }

    /** Minimises Σ work × n subject to Σ variance / n ≤ budget and n ≥ least. */
    private static double[] spread(double[] variance, double[] work, double[] least, double budget) {
        double withLeast = 0;
        for (int i = 0; i < least.length; i++) {
            withLeast += variance[i] / least[i];
        }
        if (withLeast <= budget) {
            return least;
        }
        double[] samples = new double[least.length];
        boolean[] held = new boolean[least.length];
        for (boolean changed = true; changed; ) {
            double free = 0;
            double left = budget;
            for (int i = 0; i < least.length; i++) {
                free += held[i] ? 0 : Math.sqrt(variance[i] * work[i]);
                left -= held[i] ? variance[i] / least[i] : 0;
            }
            changed = false;
            for (int i = 0; i < least.length; i++) {
                double optimal = held[i] ? 0 : Math.sqrt(variance[i] / work[i]) * free / left;
                changed |= !held[i] && optimal <= least[i];
                held[i] = optimal <= least[i];
                samples[i] = Math.max(optimal, least[i]);
            }
        }
        return samples;
    }

    /**
     * This allocation, cut off at the first level not yet sampled. Finer levels are too uncertain to plan samples by.
     */
    Allocation withinSight() {
        int next = Math.max(base, evidence.ladder().depth() + 1);
        return finest > next ? between(evidence, base, next) : this;
    }

    /** Whether the samples so far reach the tolerance, and every check but the audit is complete. */
    boolean isMet() {
        return isSampled() && isFineEnough();
    }

    /** Whether all is sampled that the user's finest level allows, and that level is too coarse. */
    boolean needsLevelNotAllowed() {
        return finest == evidence.costs().sizing().mostLevel() && isSampled() && !isFineEnough();
    }

    private boolean isSampled() {
        return remaining == 0
                && evidence.search().isDone()
                && evidence.toSeeTheBias().wishes().isEmpty()
                && !needsDeeperLadder();
    }

    private boolean isFineEnough() {
        return evidence.bias().at(finest) <= evidence.mostBias()
                && Math.min(leastFinest(evidence), evidence.ladder().top()) <= finest;
    }

    boolean needsDeeperLadder() {
        return Math.max(finest, evidence.ladder().leastDepth())
                > evidence.ladder().depth();
    }

    /** The work of the whole sum, done or not. */
    double total() {
        return samples.entrySet().stream()
                .mapToDouble(entry -> entry.getValue() * evidence.costs().work(entry.getKey()))
                .sum();
    }

    Forecast forecast() {
        List<Forecast.Level> levels = Rung.sum(base, finest).stream()
                .map(rung -> new Forecast.Level(
                        evidence.costs().steps(rung.level()), Math.ceil(samples.getOrDefault(rung, 0.0))))
                .toList();
        return new Forecast(
                levels,
                total() * evidence.costs().sizing().unit(),
                evidence.bias().at(finest),
                evidence.rates());
    }
}
