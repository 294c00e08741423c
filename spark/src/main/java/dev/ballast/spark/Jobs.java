package dev.ballast.spark;

import dev.ballast.mlmc.Batch;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** Cuts a round of batches into Spark jobs, in order. */
final class Jobs {
    /** A few seconds: so often can a run be saved or stopped. */
    static final double WORK_PER_CORE = 1e9;
    /** About 110 MB. Spark aborts a job whose results pass 1 GB, and the driver must hold them. */
    static final int MOST_TALLIES = 1_000_000;

    private Jobs() {}

    static List<List<Batch>> of(List<Batch> batches, ToDoubleFunction<Batch> work, int cores) {
        List<List<Batch>> jobs = new ArrayList<>();
        for (int from = 0, to = 0; from < batches.size(); from = to) {
            double steps = 0;
            int tallies = 0;
            for (; to < batches.size() && steps < WORK_PER_CORE * cores && tallies < MOST_TALLIES; to++) {
                steps += work.applyAsDouble(batches.get(to));
                tallies += batches.get(to).outputs().size();
            }
            jobs.add(batches.subList(from, to));
        }
        return jobs;
    }
}
