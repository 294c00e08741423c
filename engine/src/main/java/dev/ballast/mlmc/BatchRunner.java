package dev.ballast.mlmc;

import static dev.ballast.refusal.RefusalException.require;

import java.util.List;
import java.util.function.BiConsumer;

/** Decides where batches run. It cannot change a result, since tallies are handed over in the order of the batches. */
public interface BatchRunner {
    /** Samples every batch, and gives each with its tallies to {@code sink}, in order and on the calling thread. */
    void run(LevelSampler sampler, List<Batch> batches, BiConsumer<Batch, List<Tally>> sink);

    /** Runs batches on this many threads of this process. */
    static BatchRunner threads(int count) {
        require(
                count >= 1 && count <= ThreadRunner.MOST_THREADS,
                "threads is %s; it must be from 1 to %s",
                count,
                ThreadRunner.MOST_THREADS);
        return new ThreadRunner(count);
    }

    /** Runs batches on every core. */
    static BatchRunner allCores() {
        return threads(Runtime.getRuntime().availableProcessors());
    }
}
