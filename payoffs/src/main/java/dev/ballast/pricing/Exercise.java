package dev.ballast.pricing;

import java.util.List;
import java.util.function.DoubleUnaryOperator;

/**
 * What is known of a trade that may be exercised early.
 *
 * <p>Both bounds are estimates, with sampling and time-stepping errors, so either may lie on the wrong side of the true price.
 * That price is above {@code lower - lowerError} and below {@code upper + upperError}, each at 95% or better.
 *
 * @param lower the value, per unit of notional, of the policy that was fitted
 * @param upper a value that no policy beats
 * @param dates in order of time
 * @param lowerError half the width of a 95% interval about the lower bound
 * @param upperError the same about the upper bound
 */
public record Exercise(double lower, double upper, List<Date> dates, double lowerError, double upperError) {
    /** Copies the dates. */
    public Exercise {
        dates = List.copyOf(dates);
    }

    /** Bounds that are exact. */
    public Exercise(double lower, double upper, List<Date> dates) {
        this(lower, upper, dates, 0, 0);
    }

    /** From the bounds on holding on, which share an error, and what exercising today pays, which has none. */
    static Exercise of(double lower, double upper, double error, double today, List<Date> dates) {
        DoubleUnaryOperator errorAt = bound -> Math.max(0, error - Math.max(0, today - bound));
        return new Exercise(
                Math.max(today, lower),
                Math.max(today, upper),
                dates,
                errorAt.applyAsDouble(lower),
                errorAt.applyAsDouble(upper));
    }

    /**
     * One exercise date, in years.
     *
     * @param chance that the policy exercises then, to about 0.005
     * @param boundary on a model of one factor, the states at which the decision changes, among those that paths reach
     */
    public record Date(double time, double chance, List<Double> boundary) {
        /** Copies the boundary. */
        public Date {
            boundary = List.copyOf(boundary);
        }
    }
}
