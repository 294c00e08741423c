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
 * @param from when a continuous survival or extreme begins to be watched
 * @param until empty, unless a survival is that up to a random time: then its distribution function, at equal steps from 0 to the end
 */
public record Reading(
        Statistic statistic,
        Node argument,
        List<Double> dates,
        double end,
        Range bounds,
        boolean alone,
        double from,
        List<Double> until)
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
        /** The chance that the argument is above its lower bound at the one date, given the path up to the step before. */
        CHANCE,
        /** The mean of an asset's log return at the one date, given all but the asset's own noise since it was last read. */
        OPEN_MEAN,
        /** Likewise its variance. */
        OPEN_VARIANCE
    }

    public static Reading of(Statistic statistic, Node argument, List<Double> dates, double maturity) {
        return new Reading(
                statistic,
                argument,
                dates,
                dates.isEmpty() ? maturity : dates.get(dates.size() - 1),
                Range.ALL,
                false,
                0,
                List.of());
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
        return new Reading(statistic, other, dates, end, bounds, alone, from, until);
    }

    public Reading withBounds(Range other) {
        return new Reading(statistic, argument, dates, end, other, alone, from, until);
    }

    public Reading asAlone() {
        return new Reading(statistic, argument, dates, end, bounds, true, from, until);
    }

    public Reading watchedFrom(double time) {
        return new Reading(statistic, argument, dates, end, bounds, alone, isContinuous() ? time : 0, until);
    }

    public Reading until(List<Double> distribution) {
        return new Reading(statistic, argument, dates, end, bounds, alone, from, distribution);
    }

    /** Another statistic at the same times. */
    public Reading alongside(Statistic other, Node function) {
        return of(other, function, dates, end).watchedFrom(from);
    }

    /** Whether today's state is one of those that are read. */
    public boolean readsToday() {
        return isContinuous() ? from == 0 : dates.get(0) == 0;
    }

    /** The chance that the random time is before this one. */
    public double chanceBefore(double time) {
        double place = Math.min(1, time / end) * (until.size() - 1);
        int cell = Math.min(until.size() - 2, (int) place);
        return until.get(cell) + (place - cell) * (until.get(cell + 1) - until.get(cell));
    }
}
