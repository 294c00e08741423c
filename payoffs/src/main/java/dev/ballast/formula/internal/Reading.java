package dev.ballast.formula.internal;

import dev.ballast.path.internal.PathSampler;
import java.util.List;

/**
 * A number read from the path of a function of the state.
 *
 * @param dates the fixings, in order; none if the path is read continuously from 0
 * @param end the last time that is read
 * @param bounds the corridor of a survival; for a highest value, the values that the argument can take
 * @param alone whether no other reading of the payoff looks inside a step, so that only its own law matters
 */
public record Reading(Statistic statistic, Node argument, List<Double> dates, double end, Range bounds, boolean alone)
        implements Node {
    /** What is read. */
    public enum Statistic {
        /** The sum over the dates, or the integral over time. */
        SUM,
        HIGHEST,
        /** As the highest, but on the points of the grid alone. */
        PEAK,
        /** 1 if the argument stays strictly inside the bounds, else 0. */
        SURVIVAL,
        /** The sum of squared changes from time 0, or the quadratic variation. */
        VARIATION,
        /** The chance that the argument is above 0 at the one date, given the path up to the step before. */
        CHANCE,
        /** The mean of an asset's log return at the one date, given all but the asset's own noise since it was last read. */
        OPEN_MEAN,
        /** Likewise its variance. */
        OPEN_VARIANCE
    }

    public static Reading of(Statistic statistic, Node argument, List<Double> dates, double maturity) {
        return new Reading(
                statistic, argument, dates, dates.isEmpty() ? maturity : dates.get(dates.size() - 1), Range.ALL, false);
    }

    public boolean isContinuous() {
        return dates.isEmpty();
    }

    /** Whether this is just the argument's value at one date. */
    public boolean isOneFixing() {
        return statistic == Statistic.SUM && dates.size() == 1;
    }

    /** Whether a Brownian bridge stands for the path inside a step. */
    public boolean isBridged() {
        return (statistic == Statistic.HIGHEST || statistic == Statistic.SURVIVAL)
                && (isContinuous() || dates.size() > PathSampler.FEW_DATES);
    }

    public Reading withArgument(Node other) {
        return new Reading(statistic, other, dates, end, bounds, alone);
    }

    public Reading withBounds(Range other) {
        return new Reading(statistic, argument, dates, end, other, alone);
    }

    public Reading asAlone() {
        return new Reading(statistic, argument, dates, end, bounds, true);
    }
}
