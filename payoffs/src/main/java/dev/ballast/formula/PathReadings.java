package dev.ballast.formula;

import static dev.ballast.refusal.RefusalException.require;

import dev.ballast.formula.internal.Dating;
import dev.ballast.formula.internal.Deferred;
import dev.ballast.formula.internal.Graph;
import dev.ballast.formula.internal.Range;
import dev.ballast.formula.internal.Reading;
import dev.ballast.refusal.RefusalException;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.BinaryOperator;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Statistics of a function of the state on a schedule: those of its past, joined to those of the path to come. */
record PathReadings(Formula function, Schedule schedule) {
    private static final String NEEDS_FIXINGS =
            "bond and previous can be read on dates, but not at all times; give the trade fixings";

    Formula average() {
        if (schedule.isContinuous()) {
            return schedule.life() == 0 ? function.at(0) : integral().over(Formula.of(schedule.life()));
        }
        return sum().over(Formula.of(dates().size()));
    }

    Formula sum() {
        require(
                !schedule.isContinuous(),
                "sum adds over the trade's fixings, and it has none; give fixings, or use integral");
        return joined(past().stream(), Reading.Statistic.SUM, Range.ALL, Formula::plus);
    }

    /** The function as a payoff, in which {@code previous} means the last fixing before the maturity. */
    Formula atMaturity() {
        List<Double> dates = Stream.concat(
                        dates().stream().filter(date -> date < schedule.maturity()), Stream.of(schedule.maturity()))
                .toList();
        return Deferred.in(function.node()).isEmpty()
                ? function
                : Formula.ofNode(dating().withOtherDates(function.node(), dates, dates.size() - 1));
    }

    /** All the fixings, with those that have passed. */
    private List<Double> dates() {
        return Stream.concat(
                        schedule.past().filter(Past::onFixings).stream().flatMap(past -> past.dates().stream()),
                        schedule.fixings().stream())
                .toList();
    }

    private Dating dating() {
        return new Dating(
                schedule.past().map(past -> -past.years()).orElse(schedule.start()),
                (part, time) ->
                        schedule.past().map(past -> past.valueOf(part, time)).orElse(OptionalDouble.empty()),
                (over, time) -> {
                    throw new RefusalException(over.explain(new double[0]));
                });
    }

    /** Whether the function reads more than the state on its own date, so that each fixing needs a formula of its own. */
    private boolean differsByDate() {
        return Deferred.in(function.node()).isPresent()
                || (!schedule.isContinuous() && !Graph.readings(function.node()).isEmpty());
    }

    /** The function on the fixings, from a place among {@link #dates} up to another. */
    private List<Formula> onDates(int from, int to) {
        require(!schedule.isContinuous(), NEEDS_FIXINGS);
        List<Double> dates = dates();
        Dating dating = dating();
        return IntStream.range(from, to)
                .mapToObj(place -> Formula.ofNode(dating.on(function.node(), dates, place)))
                .toList();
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
        require(Deferred.in(function.node()).isEmpty(), NEEDS_FIXINGS);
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
        Range corridor = new Range(lower, upper);
        return joined(
                Stream.concat(Stream.of(Formula.of(1)), past().stream().map(value -> isInside(value, corridor))),
                Reading.Statistic.SURVIVAL,
                corridor,
                Formula::times);
    }

    private static Formula isInside(Formula value, Range corridor) {
        return value.above(Formula.of(Math.max(corridor.low(), -Double.MAX_VALUE)))
                .times(Formula.of(Math.min(corridor.high(), Double.MAX_VALUE)).above(value));
    }

    Formula squaredChanges() {
        if (schedule.isContinuous()) {
            require(
                    schedule.past().filter(past -> past.years() > 0).isEmpty(),
                    "a quadratic variation under continuous monitoring cannot be priced once it has started; give the trade fixings, and their past_fixings");
            return sinceTheStart(Reading.Statistic.VARIATION);
        } else if (differsByDate()) {
            List<Formula> values = onDates(-1, dates().size());
            return IntStream.range(1, values.size())
                    .mapToObj(k -> squaredGap(values.get(k), values.get(k - 1)))
                    .reduce(Formula.of(0), Formula::plus);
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
        return differsByDate()
                ? onDates(0, dates().size() - schedule.fixings().size())
                : schedule.past().map(past -> past.of(function)).orElse(List.of());
    }

    private Formula joined(
            Stream<Formula> past, Reading.Statistic statistic, Range bounds, BinaryOperator<Formula> join) {
        boolean isOver = schedule.fixings().isEmpty() && !schedule.isContinuous();
        if (differsByDate()) {
            Stream<Formula> toCome = onDates(dates().size() - schedule.fixings().size(), dates().size()).stream()
                    .map(value -> statistic == Reading.Statistic.SURVIVAL ? isInside(value, bounds) : value);
            return Stream.concat(past, toCome).reduce(join).orElseThrow();
        }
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
