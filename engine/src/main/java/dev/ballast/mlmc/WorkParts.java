package dev.ballast.mlmc;

import java.io.Serializable;

/**
 * What a run's work went to. The parts add up to the whole.
 *
 * @param estimator the samples in the telescoping sums that were reported
 * @param pilot the samples that chose the method and the base level, and were then left out
 * @param checks the samples on finer levels that estimate the bias, search for features and audit the result
 */
public record WorkParts(long estimator, long pilot, long checks) implements Serializable {
    /** No work. */
    public static final WorkParts NONE = new WorkParts(0, 0, 0);

    /** The whole work. */
    public long total() {
        return estimator + pilot + checks;
    }

    /** These parts plus a multiple of others. */
    public WorkParts plus(int times, WorkParts other) {
        return new WorkParts(
                estimator + times * other.estimator, pilot + times * other.pilot, checks + times * other.checks);
    }

    /** The parts of a whole that includes these. The rest of it counts as pilot. */
    public WorkParts within(long whole) {
        long own = Math.min(estimator, whole);
        long checked = Math.min(checks, whole - own);
        return new WorkParts(own, whole - own - checked, checked);
    }
}
