package dev.ballast.mlmc;

import java.util.List;
import java.util.Map;

/**
 * All that a run needs to go on as if it had never stopped. Checkpoint files hold these records under these names.
 *
 * @param baseSteps of level 0, to tell the state of another sampler
 * @param work the path steps taken
 * @param counters how many batches have been given out on each rung
 * @param round the orders being met, of whose batches {@code batchesDone} are in the tallies
 */
public record RunState(
        long baseSteps, double work, List<Counter> counters, List<Order> round, int batchesDone, List<Output> outputs) {
    /** The number of the next batch on a rung. */
    public record Counter(int level, boolean coupled, long next) {}

    /** Samples on one rung, in batches of a size, numbered from {@code first}. Each output reads about as many as it wishes. */
    public record Order(int level, boolean coupled, long first, long samples, long size, Map<Integer, Double> wishes) {}

    /** One output's samples on one rung. */
    public record Samples(
            int level, boolean coupled, SampleMoments correction, SampleMoments fine, Scramblings scramblings) {}

    /** The levels on which an output met a tolerance. */
    public record Met(double tolerance, int base, int finest) {}

    /** One output; {@code met} and {@code failure} hold one item or none. */
    public record Output(List<Samples> samples, List<Met> met, List<String> failure) {}
}
