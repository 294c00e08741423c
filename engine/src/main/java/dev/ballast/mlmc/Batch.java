package dev.ballast.mlmc;

import dev.ballast.random.internal.NormalStream;
import java.io.Serializable;
import java.util.List;

/**
 * A request for independent samples on one level.
 *
 * @param coupled whether each sample also has a coarse value, from the level below and the same noise
 * @param number counts the batches of this level and kind, from 0
 * @param outputs the indices of the outputs wanted
 */
public record Batch(long seed, int level, boolean coupled, long number, int samples, List<Integer> outputs)
        implements Serializable {
    public Batch {
        outputs = List.copyOf(outputs);
    }

    /** The key of this batch's random numbers. Each {@code purpose} gives an independent stream. */
    public long[] key(long purpose) {
        return new long[] {seed, purpose, level, coupled ? 1 : 0, number};
    }

    /** The {@link #key} as one number, to seed a generator of your own. */
    public long seedFor(long purpose) {
        return NormalStream.seeder(key(purpose)).nextLong();
    }
}
