package dev.ballast.claim.internal;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Iterables;
import dev.ballast.algebra.internal.Polynomial;
import dev.ballast.algebra.internal.TooLargeException;
import dev.ballast.formula.internal.Graph;
import dev.ballast.formula.internal.Node;
import dev.ballast.formula.internal.Polynomials;
import dev.ballast.formula.internal.Reading;
import dev.ballast.model.internal.Dynamics;
import dev.ballast.moments.internal.Generator;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * The expectation of a payoff that is a polynomial in sums, integrals and squared changes of polynomials of the state.
 *
 * <p>Each reading becomes a variable that accumulates it. Going back from the horizon, the generator carries the payoff
 * from date to date, and at each date the accumulators are replaced by what they were just before.
 */
public final class ExactValue {
    private static final double ROUNDING = 1e-15;
    /** The estimate of rounding takes every monomial for 1, and so errs high by a factor of a thousand or more. */
    private static final double MOST_ROUNDING = 1e-7;
    /** Beyond this many terms over all dates, simulation is the quicker. */
    private static final long MOST_TERM_STEPS = 3_000_000;

    private final Generator generator;
    private final List<Reading> readings;
    private final int clock;
    private final Map<Reading, Polynomial> rates = new LinkedHashMap<>();
    private final SortedMap<Double, Map<Integer, Polynomial>> updates = new TreeMap<>(Comparator.reverseOrder());
    private final double[] start;

    private ExactValue(Claim claim, Dynamics dynamics) {
        this.generator = new Generator(dynamics);
        this.readings = Graph.readings(claim.payoff());
        this.clock = dynamics.dimension();
        this.start = Arrays.copyOf(dynamics.start(), clock + 1 + 2 * readings.size());
    }

    /**
     * The value, if the claim is such a polynomial.
     *
     * @throws TooLargeException if it is one, but too large to hold or to sum well within the tolerance
     */
    public static OptionalDouble of(Claim claim, Dynamics dynamics, double tolerance) {
        ExactValue exact = new ExactValue(claim, dynamics);
        Map<Node, Polynomial> accumulators = new HashMap<>();
        for (int i = 0; i < exact.readings.size(); i++) {
            accumulators.put(exact.readings.get(i), Polynomial.variable(exact.accumulator(i)));
        }
        Optional<Polynomial> payoff = Polynomials.of(claim.payoff(), leaf -> requireNonNull(accumulators.get(leaf)));
        return payoff.isPresent() && IntStream.range(0, exact.readings.size()).allMatch(exact::describe)
                ? OptionalDouble.of(exact.expectation(payoff.get(), claim.horizon(), tolerance))
                : OptionalDouble.empty();
    }

    /** The variable after it holds the last fixing, for squared changes. */
    private int accumulator(int reading) {
        return clock + 1 + 2 * reading;
    }

    /** Records how a reading accumulates, and returns false if it is not by polynomials. */
    private boolean describe(int index) {
        Reading reading = readings.get(index);
        boolean isSum = reading.statistic() == Reading.Statistic.SUM;
        if (!isSum && reading.statistic() != Reading.Statistic.VARIATION) {
            return false;
        }
        if (reading.isContinuous()) {
            Optional<Polynomial> argument =
                    Polynomials.ofState(reading.argument(), generator, Polynomial.variable(clock));
            argument.ifPresent(p -> rates.put(reading, isSum ? p : generator.localVariance(p)));
            updates.computeIfAbsent(reading.end(), time -> new HashMap<>());
            return argument.isPresent();
        }
        int sum = accumulator(index);
        for (double date : isSum ? reading.dates() : Iterables.concat(List.of(0.0), reading.dates())) {
            Optional<Polynomial> fixing = Polynomials.atTime(reading.argument(), generator, date);
            if (fixing.isEmpty()) {
                return false;
            }
            Map<Integer, Polynomial> update = updates.computeIfAbsent(date, time -> new HashMap<>());
            if (isSum) {
                // Nothing has accumulated before the first date, which spares the polynomial a variable.
                Polynomial before = date == reading.dates().get(0) ? Polynomial.ZERO : Polynomial.variable(sum);
                update.put(sum, update.getOrDefault(sum, before).plus(fixing.get()));
            } else if (date == 0) {
                start[sum + 1] = fixing.get().at(start);
            } else {
                update.put(
                        sum,
                        Polynomial.variable(sum)
                                .plus(fixing.get()
                                        .minus(Polynomial.variable(sum + 1))
                                        .power(2)));
                update.put(sum + 1, fixing.get());
            }
        }
        return true;
    }

    private double expectation(Polynomial payoff, double horizon, double tolerance) {
        updates.computeIfAbsent(0.0, time -> new HashMap<>());
        Polynomial value = payoff;
        double time = horizon;
        double magnitude = 0;
        long termSteps = 0;
        for (Map.Entry<Double, Map<Integer, Polynomial>> date : updates.entrySet()) {
            value = generator
                    .expectation(value, time - date.getKey(), ratesUpTo(time))
                    .substitute(date.getValue());
            time = date.getKey();
            magnitude = Math.max(magnitude, value.magnitude());
            termSteps += value.terms().size();
            if (termSteps > MOST_TERM_STEPS) {
                throw new TooLargeException(
                        "its dates and degree give more than the limit of " + MOST_TERM_STEPS + " terms");
            }
        }
        double result = value.at(start);
        if (!Double.isFinite(result)
                || !(ROUNDING * magnitude
                        <= Math.max(1e-12 * Math.abs(result), Math.min(MOST_ROUNDING, tolerance / 100)))) {
            throw new TooLargeException("its terms are so large that rounding would show in the result");
        }
        return result;
    }

    private Map<Integer, Polynomial> ratesUpTo(double time) {
        Map<Integer, Polynomial> active = new HashMap<>(Map.of(clock, Polynomial.ONE));
        rates.forEach((reading, rate) -> {
            if (reading.end() >= time) {
                active.put(accumulator(readings.indexOf(reading)), rate);
            }
        });
        return active;
    }
}
