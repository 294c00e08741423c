package dev.ballast.pricing;

import dev.ballast.mlmc.Estimate;
import dev.ballast.mlmc.WorkParts;
import java.util.List;

/**
 * MLMC and a single level at one tolerance.
 *
 * @param singleLevel a prediction, with no estimates, if running it would pass the study's budget
 */
public record Comparison(double tolerance, Runs multilevel, Runs singleLevel) {
    /** How many times the work of MLMC the single level takes. */
    public double saving() {
        return singleLevel.work() / multilevel.work();
    }

    /**
     * The runs of one estimator, one for each seed.
     *
     * @param work the mean path steps of a run, pilots included
     * @param seconds the mean wall time of a run
     * @param workParts the mean of what that work went to
     */
    public record Runs(List<Estimate> estimates, double work, double seconds, WorkParts workParts) {
        /** Runs whose work all counts as the estimator's. */
        public Runs(List<Estimate> estimates, double work, double seconds) {
            this(estimates, work, seconds, new WorkParts((long) work, 0, 0));
        }

        /** Copies the estimates. */
        public Runs {
            estimates = List.copyOf(estimates);
        }

        /** Whether the figures are measured, not predicted. */
        public boolean ran() {
            return !estimates.isEmpty();
        }

        /** The root-mean-square distance of the estimates from the true value; NaN for a prediction. */
        public double realisedError(double truth) {
            return Math.sqrt(estimates.stream()
                    .mapToDouble(estimate -> (estimate.value() - truth) * (estimate.value() - truth))
                    .average()
                    .orElse(Double.NaN));
        }

        /** The share of the 95% intervals that hold the true value; NaN for a prediction. */
        public double coverage(double truth) {
            return estimates.stream()
                    .mapToDouble(estimate -> Math.abs(estimate.value() - truth) <= estimate.halfWidth() ? 1 : 0)
                    .average()
                    .orElse(Double.NaN);
        }
    }
}
