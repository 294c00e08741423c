package dev.ballast.mlmc;

import com.google.common.math.LongMath;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * Splits the samples wanted on a rung into numbered batches. The split depends only on counted work, never on threads
 * or the clock, so that results are reproducible.
 */
final class Orders {

    /**
     * Quasi-random samples are split into about this many independent scramblings, or more. Fewer would estimate the
     * variance badly, and more would leave each with too few points to beat random sampling.
     */
    static final int SCRAMBLINGS = 32;

    /** About 0.1 ms of path steps. A smaller batch would spend too much of its time on being set up and merged. */
    private static final double LEAST_BATCH_WORK = 1 << 16;

    /** About 10 ms of path steps. A run reports progress, is saved and usually stops only between batches. */
    static final double MOST_BATCH_WORK = 1 << 22;

    /** An order is split into about this many batches, to keep many threads busy whatever their number. */
    private static final int BATCHES_TO_SHARE_OUT = 64;

    /** A scrambling is one batch. It may be four times the usual size, since quasi-random points gain with number. */
    private static final double MOST_SCRAMBLING_WORK = 1 << 24;

    /** Bounds the memory of a scrambling of very short paths. It too is four times the usual bound on a batch. */
    private static final int MOST_SCRAMBLING_SAMPLES = 1 << 18;

    /** Bounds the number of batches that are listed at once, and so the memory. */
    static final double MOST_ROUND_WORK = 8192 * MOST_BATCH_WORK;

    /**
     * An output is evaluated on up to this multiple of the samples that it asked for, if the paths are simulated for
     * another output anyway. That often saves a later round, but evaluating a payoff is not free.
     */
    private static final double FREE_RIDE = 2;

    private final LevelSampler sampler;
    private final SortedMap<Rung, Long> nextNumbers = new TreeMap<>();

    private final Sizing sizing;

    Orders(LevelSampler sampler, Sizing sizing) {
        this.sizing = sizing;
        this.sampler = sampler;
    }

    /**
     * An order for the most samples that any output wishes, rounded up to whole grains or scramblings.
     *
     * @param taken the samples that the rung has already
     */
    RunState.Order atLeast(Rung rung, SortedMap<Integer, Double> wishes, long taken) {
        long samples = inGrains(rung, Collections.max(wishes.values()));
        long size = batchSize(rung, samples, taken + samples);
        return order(
                rung,
                isScrambled(rung) ? size * LongMath.divide(samples, size, RoundingMode.UP) : samples,
                size,
                wishes);
    }

    /** An order for the rest of a fixed number of samples, or for as many of them as fit in one round. */
    RunState.Order exactly(Rung rung, int outputs, long left, long inAll) {
        long samples = Math.min(left, inGrains(rung, MOST_ROUND_WORK / sizing.work(sampler, rung)));
        SortedMap<Integer, Double> everything = new TreeMap<>();
        IntStream.range(0, outputs).forEach(output -> everything.put(output, (double) samples));
        return order(rung, samples, batchSize(rung, samples, inAll), everything);
    }

    private RunState.Order order(Rung rung, long samples, long size, SortedMap<Integer, Double> wishes) {
        long count = LongMath.divide(samples, size, RoundingMode.UP);
        return new RunState.Order(
                rung.level(), rung.coupled(), nextNumbers.merge(rung, count, Long::sum) - count, samples, size, wishes);
    }

    private boolean isScrambled(Rung rung) {
        return sampler.isQuasiRandom() && !rung.coupled();
    }

    private long batchSize(Rung rung, long samples, long inAll) {
        double each = sizing.work(sampler, rung);
        if (isScrambled(rung)) {
            long most = (long) Math.min(MOST_SCRAMBLING_SAMPLES, MOST_SCRAMBLING_WORK / each);
            return Long.highestOneBit(Math.max(sizing.grain(), Math.min(most, inAll / SCRAMBLINGS)));
        }
        double batchWork = Math.max(LEAST_BATCH_WORK, Math.min(MOST_BATCH_WORK, samples * each / BATCHES_TO_SHARE_OUT));
        return Math.min(sizing.mostBatchSamples(), inGrains(rung, batchWork / each));
    }

    static List<Batch> batches(long seed, RunState.Order order) {
        List<Batch> batches = new ArrayList<>();
        List<Integer> outputs = List.copyOf(new TreeSet<>(order.wishes().keySet()));
        for (long taken = 0; taken < order.samples(); taken += order.size()) {
            double threshold = taken / FREE_RIDE;
            Predicate<Integer> wantsMore = output -> order.wishes().getOrDefault(output, 0.0) > threshold;
            if (!outputs.stream().allMatch(wantsMore)) {
                outputs = List.copyOf(outputs.stream().filter(wantsMore).toList());
            }
            batches.add(new Batch(
                    seed,
                    order.level(),
                    order.coupled(),
                    order.first() + batches.size(),
                    (int) Math.min(order.size(), order.samples() - taken),
                    outputs));
        }
        return batches;
    }

    List<RunState.Counter> counters() {
        return nextNumbers.entrySet().stream()
                .map(entry -> new RunState.Counter(
                        entry.getKey().level(), entry.getKey().coupled(), entry.getValue()))
                .toList();
    }

    void restore(List<RunState.Counter> counters) {
        counters.forEach(counter -> nextNumbers.put(new Rung(counter.level(), counter.coupled()), counter.next()));
    }

    private long inGrains(Rung rung, double samples) {
        int grain = sizing.grain(sampler, rung);
        return grain * (long) Math.ceil(samples / grain);
    }
}
