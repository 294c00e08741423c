package dev.ballast.formula;

import static dev.ballast.refusal.RefusalException.require;

import dev.ballast.formula.internal.Range;
import dev.ballast.formula.internal.Reading;
import dev.ballast.refusal.RefusalException;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.DoubleFunction;
import java.util.stream.Stream;

/** Statistics of a function of the state on a schedule: those of its past, joined to those of the path to come. */
record PathReadings(Formula function, Schedule schedule) {
    Formula average() {
        if (schedule.isContinuous()) {
            return schedule.life() == 0 ? function.at(0) : integral().over(Formula.of(schedule.life()));
        }
        return joined(past().stream(), Reading.Statistic.SUM, Range.ALL, Formula::plus)
                .over(Formula.of((double) past().size() + schedule.fixings().size()));
    }

    Formula integral() {
        require(
                schedule.past().filter(Past::onFixings).isEmpty(),
                "an integral over time cannot be priced from past fixings; write it as avg on them");
        return schedule.past()
                .map(past -> past.integral(function))
                .orElse(Formula.of(0))
                .plus(sinceTheStart(Reading.Statistic.SUM));
    }

    /** Of what adds up over time. */
    private Formula sinceTheStart(Reading.Statistic statistic) {
        DoubleFunction<Formula> until = time ->
                time == 0 ? Formula.of(0) : Formula.ofNode(Reading.of(statistic, function.ofState(), List.of(), time));
        return until.apply(schedule.maturity()).minus(until.apply(schedule.start()));
    }

    Formula highest() {
        require(
                schedule.past().isEmpty() || !past().isEmpty() || !schedule.isContinuous(),
                "the trade started before today, so past_fixings must give the extremes seen since");
        return joined(past().stream(), Reading.Statistic.HIGHEST, Range.ALL, Formula::max);
    }

    Formula staysBetween(double lower, double upper) {
        return joined(
                Stream.concat(
                        Stream.of(Formula.of(1)),
                        past().stream()
                                .map(value -> value.above(Formula.of(Math.max(lower, -Double.MAX_VALUE)))
                                        .times(Formula.of(Math.min(upper, Double.MAX_VALUE))
                                                .above(value)))),
                Reading.Statistic.SURVIVAL,
                new Range(lower, upper),
                Formula::times);
    }

    Formula squaredChanges() {
        if (schedule.isContinuous()) {
            require(
                    schedule.past().filter(past -> past.years() > 0).isEmpty(),
                    "a quadratic variation under continuous monitoring cannot be priced once it has started; give the trade fixings, and their past_fixings");
            return sinceTheStart(Reading.Statistic.VARIATION);
        } else if (schedule.past().isEmpty()) {
            return schedule.start() == 0
                    ? future(Reading.Statistic.VARIATION, Range.ALL)
                    : changesFrom(function.at(schedule.start()));
        }
        Past past = schedule.past().get();
        Formula last = past.at(
                function,
                past.atStart()
                        .orElseThrow(() ->
                                new RefusalException("past_fixings has no value for the start, " + past.startName())));
        Formula sum = Formula.of(0);
        for (Formula fixing : past()) {
            sum = sum.plus(squaredGap(fixing, last));
            last = fixing;
        }
        if (schedule.fixings().isEmpty()) {
            return sum;
        }
        return sum.plus(changesFrom(last));
    }

    /** The reading takes its first change from today's state, and the trade from another value. */
    private Formula changesFrom(Formula last) {
        Formula next = function.at(schedule.fixings().get(0));
        return future(Reading.Statistic.VARIATION, Range.ALL)
                .minus(squaredGap(next, function.at(0)))
                .plus(squaredGap(next, last));
    }

    private static Formula squaredGap(Formula a, Formula b) {
        return a.minus(b).times(a.minus(b));
    }

    private List<Formula> past() {
        return schedule.past().map(past -> past.of(function)).orElse(List.of());
    }

    private Formula joined(
            Stream<Formula> past, Reading.Statistic statistic, Range bounds, BinaryOperator<Formula> join) {
        boolean isOver = schedule.fixings().isEmpty() && !schedule.isContinuous();
        return Stream.concat(past, isOver ? Stream.empty() : Stream.of(future(statistic, bounds)))
                .reduce(join)
                .orElseThrow();
    }

    private Formula future(Reading.Statistic statistic, Range bounds) {
        return Formula.ofNode(Reading.of(statistic, function.ofState(), schedule.fixings(), schedule.maturity())
                .withBounds(bounds)
                .watchedFrom(schedule.start()));
    }
}
