package dev.ballast.formula;

import static com.google.common.base.Preconditions.checkArgument;

import dev.ballast.formula.internal.Range;
import dev.ballast.formula.internal.Reading;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.stream.Stream;

/** Statistics of a function of the state on a schedule: those of its past, joined to those of the path to come. */
record PathReadings(Formula function, Schedule schedule) {
    Formula average() {
        if (schedule.isContinuous()) {
            checkHasNoPast("an average");
            return schedule.maturity() == 0
                    ? function.at(0)
                    : future(Reading.Statistic.SUM, Range.ALL).over(Formula.of(schedule.maturity()));
        }
        return joined(past().stream(), Reading.Statistic.SUM, Range.ALL, Formula::plus)
                .over(Formula.of((double) past().size() + schedule.fixings().size()));
    }

    Formula integral() {
        checkArgument(
                schedule.past().isEmpty(),
                "an integral over time cannot be priced once it has started; write it as avg on fixings");
        return future(Reading.Statistic.SUM, Range.ALL);
    }

    Formula highest() {
        checkArgument(
                schedule.past().isEmpty() || !past().isEmpty() || !schedule.isContinuous(),
                "the trade started before today, so past_fixings must give the extremes seen since");
        return joined(past().stream(), Reading.Statistic.HIGHEST, Range.ALL, Formula::max);
    }

    Formula staysBetween(double lower, double upper) {
        return joined(
                past().stream()
                        .map(value -> value.above(Formula.of(Math.max(lower, -Double.MAX_VALUE)))
                                .times(Formula.of(Math.min(upper, Double.MAX_VALUE))
                                        .above(value))),
                Reading.Statistic.SURVIVAL,
                new Range(lower, upper),
                Formula::times);
    }

    Formula squaredChanges() {
        if (schedule.past().isEmpty() || schedule.isContinuous()) {
            checkHasNoPast("a quadratic variation");
            return future(Reading.Statistic.VARIATION, Range.ALL);
        }
        Past past = schedule.past().get();
        Formula last = past.at(
                function,
                past.atStart()
                        .orElseThrow(() -> new IllegalArgumentException(
                                "past_fixings has no value for the start, " + past.startName())));
        Formula sum = Formula.of(0);
        for (Formula fixing : past()) {
            sum = sum.plus(squaredGap(fixing, last));
            last = fixing;
        }
        if (schedule.fixings().isEmpty()) {
            return sum;
        }
        // The reading takes its first change from today's state, and the trade from its last fixing.
        Formula next = function.at(schedule.fixings().get(0));
        return sum.plus(future(Reading.Statistic.VARIATION, Range.ALL))
                .minus(squaredGap(next, function.at(0)))
                .plus(squaredGap(next, last));
    }

    private static Formula squaredGap(Formula a, Formula b) {
        return a.minus(b).times(a.minus(b));
    }

    private void checkHasNoPast(String what) {
        checkArgument(
                schedule.past().isEmpty(),
                "%s under continuous monitoring cannot be priced once it has started; give the trade fixings, and their past_fixings",
                what);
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
                .withBounds(bounds));
    }
}
