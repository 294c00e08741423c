package dev.ballast.mlmc;

import static com.google.common.base.Preconditions.checkState;

import com.google.common.math.LongMath;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Turns demands into batches, and keeps their tallies. How a demand is cut up depends on counted work alone. */
final class Sampling {
    /** Samples are taken in multiples of this, which fills the rows of the path kernel. */
    static final int GRAIN = 256;

    /** A base level's quasi-random samples come in about this many scramblings, or more. */
    static final int SCRAMBLINGS = 32;

    private static final double MOST_SCRAMBLING_WORK = 1 << 24;
    private static final int MOST_SCRAMBLING_SAMPLES = 1 << 18;
    private static final double LEAST_BATCH_WORK = 1 << 16;
    private static final double MOST_BATCH_WORK = 1 << 22;
    private static final int MOST_BATCH_SAMPLES = 1 << 16;
    private static final int BATCHES_TO_SHARE_OUT = 64;

    /** Bounds the batches listed at once, and so the memory. */
    static final double MOST_ROUND_WORK = 4096 * MOST_BATCH_WORK;

    /** An output reads up to this multiple of its wish from batches that run anyway. */
    private static final double FREE_RIDE = 2;

    private final LevelSampler sampler;
    private final Controller.Settings settings;
    private final List<Ladder> ladders;
    private final Map<Rung, Long> batchesTaken = new HashMap<>();
    private double work;

    Sampling(LevelSampler sampler, Controller.Settings settings) {
        this.sampler = sampler;
        this.settings = settings;
        this.ladders = sampler.priors().stream()
                .map(prior -> new Ladder(prior, sampler.isQuasiRandom()))
                .toList();
    }

    List<Ladder> ladders() {
        return ladders;
    }

    double work() {
        return work;
    }

    /** Meets a demand, rounded up to whole grains. {@code expected} is the work of the whole run, for progress. */
    void meet(Demand demand, double expected) {
        List<Batch> batches = new ArrayList<>();
        demand.wishes().forEach((rung, wishes) -> batches.addAll(cut(rung, wishes)));
        run(batches, expected);
    }

    /** Takes exactly this many samples of every output on a rung. */
    void takeExactly(Rung rung, long samples) {
        double each = sampler.work(rung.level(), rung.coupled());
        long perRound = inGrains(MOST_ROUND_WORK / each);
        SortedMap<Integer, Double> everything = new TreeMap<>();
        IntStream.range(0, ladders.size()).forEach(output -> everything.put(output, Double.POSITIVE_INFINITY));
        for (long taken = 0; taken < samples; taken += perRound) {
            long now = Math.min(perRound, samples - taken);
            run(cut(rung, now, batchSize(rung, now, samples), everything), each * samples);
        }
    }

    private List<Batch> cut(Rung rung, SortedMap<Integer, Double> wishes) {
        long samples = inGrains(Collections.max(wishes.values()));
        long taken = wishes.keySet().stream()
                .mapToLong(output -> ladders.get(output).moments(rung).count())
                .max()
                .orElse(0);
        long size = batchSize(rung, samples, taken + samples);
        return cut(
                rung,
                isScrambled(rung) ? size * LongMath.divide(samples, size, RoundingMode.UP) : samples,
                size,
                wishes);
    }

    private boolean isScrambled(Rung rung) {
        return sampler.isQuasiRandom() && !rung.coupled();
    }

    private long batchSize(Rung rung, long samples, long inAll) {
        double each = sampler.work(rung.level(), rung.coupled());
        if (isScrambled(rung)) {
            long most = (long) Math.min(MOST_SCRAMBLING_SAMPLES, MOST_SCRAMBLING_WORK / each);
            return Long.highestOneBit(Math.max(GRAIN, Math.min(most, inAll / SCRAMBLINGS)));
        }
        double batchWork = Math.max(LEAST_BATCH_WORK, Math.min(MOST_BATCH_WORK, samples * each / BATCHES_TO_SHARE_OUT));
        return Math.min(MOST_BATCH_SAMPLES, inGrains(batchWork / each));
    }

    private List<Batch> cut(Rung rung, long samples, long size, SortedMap<Integer, Double> wishes) {
        List<Batch> batches = new ArrayList<>();
        List<Integer> outputs = List.copyOf(wishes.keySet());
        for (long taken = 0; taken < samples; taken += size) {
            double threshold = taken / FREE_RIDE;
            Predicate<Integer> wantsMore = output -> wishes.getOrDefault(output, 0.0) > threshold;
            if (!outputs.stream().allMatch(wantsMore)) {
                outputs = List.copyOf(outputs.stream().filter(wantsMore).toList());
            }
            long number = batchesTaken.merge(rung, 1L, Long::sum) - 1;
            batches.add(new Batch(
                    settings.seed(),
                    rung.level(),
                    rung.coupled(),
                    number,
                    (int) Math.min(size, samples - taken),
                    outputs));
        }
        return batches;
    }

    private void run(List<Batch> batches, double expected) {
        settings.runner().run(sampler, batches, (batch, tallies) -> {
            checkState(
                    tallies.size() == batch.outputs().size(),
                    "the sampler must return one tally for each output of the batch");
            for (int i = 0; i < tallies.size(); i++) {
                Tally tally = tallies.get(i);
                checkState(
                        tally.failure().isPresent() || tally.correction().count() == batch.samples(),
                        "the sampler must tally every sample of the batch");
                ladders.get(batch.outputs().get(i)).add(new Rung(batch.level(), batch.coupled()), tally);
            }
            work += batch.samples() * sampler.work(batch.level(), batch.coupled());
            settings.progress().update(work, Math.max(work, expected));
        });
    }

    private static long inGrains(double samples) {
        return GRAIN * (long) Math.ceil(samples / GRAIN);
    }
}
