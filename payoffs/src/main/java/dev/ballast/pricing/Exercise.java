package dev.ballast.pricing;

import java.util.List;

/**
 * What is known of a trade that may be exercised early.
 *
 * @param lower the value, per unit of notional, of the policy that was fitted
 * @param upper a value that no policy beats. Both bounds have sampling and time-stepping errors, which the price's interval allows for.
 * @param dates in order of time
 */
public record Exercise(double lower, double upper, List<Date> dates) {
    /** Copies the dates. */
    public Exercise {
        dates = List.copyOf(dates);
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
