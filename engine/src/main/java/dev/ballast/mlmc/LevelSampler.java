package dev.ballast.mlmc;

import java.util.List;
import java.util.OptionalInt;

/**
 * A problem for the {@link Controller}: expectations that can be sampled on a ladder of ever finer levels.
 *
 * <p>Several outputs may share their samples. Implementations are called from many threads at once.
 */
public interface LevelSampler {
    /** What is known of each output before sampling. The list's size is the number of outputs. */
    List<Prior> priors();

    /**
     * The time steps of a path on a level, or any other measure of a mesh's size. It must grow by about the same factor
     * from each level to the next, or the run is refused.
     */
    long steps(int level);

    /** The level that has no bias, if there is one. No finer level is ever sampled. */
    default OptionalInt finestLevel() {
        return OptionalInt.empty();
    }

    /** The work of one sample, in any unit; by default, path steps. */
    default double work(int level, boolean coupled) {
        return (double) steps(level) + (coupled ? steps(level - 1) : 0);
    }

    /**
     * Whether a batch that is not coupled is {@linkplain Tally#asOneScrambling one scrambling} of quasi-random points.
     * An adaptive run then makes its size a power of two.
     */
    default boolean isQuasiRandom() {
        return false;
    }

    /**
     * Samples a batch, with random numbers that depend on its {@link Batch#key} alone. A coupled sample's coarse value
     * must have the law of the fine value on the level below.
     *
     * @return a tally for each of the batch's outputs, in their order
     */
    List<Tally> sample(Batch batch);
}
