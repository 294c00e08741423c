package dev.ballast.path.internal;

import dev.ballast.mlmc.internal.Probed;
import dev.ballast.mlmc.internal.Tail;
import java.io.Serializable;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.SortedSet;
import java.util.stream.IntStream;

/** Numbers that are read from a path, and whose expectations are wanted. Immutable, and shared between threads. */
public interface PathFunctional {
    /** The time, in years, at which paths end. */
    double horizon();

    /** The times, up to the horizon, that the grid should pass through. */
    SortedSet<Double> dates();

    /** Whether some outputs end before the horizon. All the dates are then on every level. */
    default boolean hasManyHorizons() {
        return false;
    }

    List<Output> outputs();

    /**
     * Present if the last output is a total that decides the samples of all the others. The value is the share of that total's
     * squared error that may be bias.
     */
    default OptionalDouble biasShareOfTotal() {
        return OptionalDouble.empty();
    }

    /** The parts of an output that can jump when a path moves a little. Equal parts jump on the same paths. */
    Set<?> jumps(int output);

    /** The jumps and kinks of the outputs. */
    List<Probed.Probe> probes();

    /** A reader of these outputs and probes, for one row of paths at a time. */
    PathObserver newObserver(List<Integer> outputs, List<Integer> probes);

    /**
     * What is known of an output.
     *
     * @param range its highest value less its lowest; infinite if unknown
     * @param needsEveryDate whether a grid that lacks some of the dates may miss what the output depends on
     * @param longestStep in years; on longer ones, every level may miss the same detail
     * @param longestStepNearEdge likewise, but only for a scheme whose paths pile up on an edge
     * @param readsThroughout whether earlier states matter, and not just the last
     * @param looksInsideSteps whether the states at its dates are not all that it reads
     * @param skipsLastStep whether it takes an expectation over the last step, given the {@link StepInterior#firstHalf}
     */
    record Output(
            Regularity regularity,
            double range,
            Tail tail,
            boolean needsEveryDate,
            double longestStep,
            double longestStepNearEdge,
            boolean readsThroughout,
            boolean looksInsideSteps,
            boolean skipsLastStep)
            implements Serializable {
        /** A copy that is trusted only on a grid which has every date, and no step longer than this. */
        public Output onEveryDate(double longest) {
            return new Output(
                    regularity,
                    range,
                    tail,
                    true,
                    Math.min(longestStep, longest),
                    longestStepNearEdge,
                    readsThroughout,
                    looksInsideSteps,
                    skipsLastStep);
        }

        /** A copy with a further bound on its norms, if that is known and finite. */
        public Output withTailAtMost(Tail other) {
            if (!other.isKnown() || !Double.isFinite(other.logNorms().get(2 * Tail.PLACES_PER_DOUBLING))) {
                return this;
            }
            return withTail(new Tail(IntStream.range(0, other.logNorms().size())
                    .mapToObj(place -> Math.min(
                            other.logNorms().get(place),
                            tail.isKnown() ? tail.logNorms().get(place) : StrictMath.log(range)))
                    .toList()));
        }

        public Output withTail(Tail other) {
            return new Output(
                    regularity,
                    range,
                    other,
                    needsEveryDate,
                    longestStep,
                    longestStepNearEdge,
                    readsThroughout,
                    looksInsideSteps,
                    skipsLastStep);
        }

        public Output withoutLastStep() {
            return new Output(
                    regularity,
                    range,
                    tail,
                    needsEveryDate,
                    longestStep,
                    longestStepNearEdge,
                    readsThroughout,
                    true,
                    true);
        }
    }
}
