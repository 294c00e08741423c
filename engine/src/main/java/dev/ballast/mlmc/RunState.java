package dev.ballast.mlmc;

import java.util.List;
import java.util.Map;

/**
 * The state from which a run resumes as if it had never stopped. Checkpoint files use the names of these components.
 *
 * @param baseSteps the steps of level 0, by which the state of a different sampler is detected
 * @param work the path steps taken
 * @param counters how many batches have been given out on each rung
 * @param round the orders of the current round, whose first {@code batchesDone} batches are already in the tallies
 */
public record RunState(
        long baseSteps, double work, List<Counter> counters, List<Order> round, int batchesDone, List<Output> outputs) {
    /** The number of the next batch on a rung. */
    public record Counter(int level, boolean coupled, long next) {}

    /**
     * A request for samples on one rung, in batches of {@code size} that are numbered from {@code first}. {@code
     * wishes} gives the samples that each output asked for.
     */
    public record Order(int level, boolean coupled, long first, long samples, long size, Map<Integer, Double> wishes) {}

    /** One output's samples on one rung. */
    public record Samples(
            int level, boolean coupled, SampleMoments correction, SampleMoments fine, Scramblings scramblings) {}

    /** The levels on which an output met a tolerance. */
    public record Met(double tolerance, int base, int finest) {}

    /** One output; {@code met} and {@code failure} hold one item or none. */
    public record Output(List<Samples> samples, List<Met> met, List<String> failure) {}
}
