package dev.ballast.mlmc;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * An expectation with its errors, all in the units of the output.
 *
 * @param stdError the sampling error, with an allowance for outcomes too rare to have been seen
 * @param bias the estimated size of the time-stepping error; never negative
 * @param levels the terms whose means add up to the value: a base level, then corrections
 * @param notes why the status is not {@code OK}, or what else a reader should know
 */
public record Estimate(
        Status status,
        double value,
        double stdError,
        double bias,
        Optional<Rates> rates,
        List<Level> levels,
        List<String> notes) {
    /** The 97.5% quantile of the standard normal law, for a two-sided 95% interval. */
    private static final double NORMAL_95 = 1.959963984540054;

    public Estimate {
        levels = List.copyOf(levels);
        notes = List.copyOf(notes);
    }

    /** How an estimate ended. */
    public enum Status {
        /** The root-mean-square error is within the tolerance, or a fixed run was made as asked. */
        OK,
        /** The tolerance was not reached. The value is the best so far, with its errors. */
        NOT_CONVERGED,
        /** Not attempted: the request is invalid or would take too long. The value is NaN. */
        REFUSED,
        /** The output could not be sampled. The value is NaN. */
        FAILED
    }

    /** One term of the telescoping sum, with the steps of its fine path and the variance of one sample. */
    public record Level(long steps, long samples, double mean, double variance) {}

    /** A value that is known without sampling. */
    public static Estimate exact(double value) {
        return new Estimate(Status.OK, value, 0, 0, Optional.empty(), List.of(), List.of());
    }

    /** No value, for the given reason. */
    public static Estimate missing(Status status, String reason) {
        return new Estimate(status, Double.NaN, Double.NaN, Double.NaN, Optional.empty(), List.of(), List.of(reason));
    }

    /** Whether there is a value, converged or not. */
    public boolean hasValue() {
        return status == Status.OK || status == Status.NOT_CONVERGED;
    }

    /** The root-mean-square error, √(stdError² + bias²). */
    public double rmse() {
        return Math.sqrt(stdError * stdError + bias * bias);
    }

    /** Half the width of a 95% interval about the value: 1.96 × stdError + bias. */
    public double halfWidth() {
        return NORMAL_95 * stdError + bias;
    }

    /** This estimate with more notes after its own. */
    public Estimate withNotes(List<String> more) {
        return new Estimate(
                status,
                value,
                stdError,
                bias,
                rates,
                levels,
                Stream.concat(notes.stream(), more.stream()).toList());
    }

    /** This estimate with something added to its bias. */
    public Estimate withMoreBias(double more) {
        return new Estimate(status, value, stdError, bias + more, rates, levels, notes);
    }

    /** The estimate of a multiple, without the levels. */
    public Estimate times(double factor) {
        return new Estimate(
                status,
                factor * value,
                Math.abs(factor) * stdError,
                Math.abs(factor) * bias,
                Optional.empty(),
                List.of(),
                notes);
    }

    /** The estimate of a sum, without the levels. The errors are added, which is an upper bound for any correlation. */
    public Estimate plus(Estimate other) {
        Estimate worse = other.status.compareTo(status) > 0 ? other : this;
        return new Estimate(
                worse.status,
                value + other.value,
                stdError + other.stdError,
                bias + other.bias,
                Optional.empty(),
                List.of(),
                worse.notes);
    }

    /** This estimate with another status. */
    public Estimate withStatus(Status other) {
        return new Estimate(other, value, stdError, bias, rates, levels, notes);
    }
}
