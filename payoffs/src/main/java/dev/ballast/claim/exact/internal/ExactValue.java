package dev.ballast.claim.exact.internal;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Iterables;
import com.google.common.collect.Maps;
import dev.ballast.algebra.internal.Polynomial;
import dev.ballast.algebra.internal.TooLargeException;
import dev.ballast.claim.affine.internal.ClosedForm;
import dev.ballast.expectation.internal.Foresight;
import dev.ballast.formula.internal.Graph;
import dev.ballast.formula.internal.Node;
import dev.ballast.formula.internal.Nodes;
import dev.ballast.formula.internal.Polynomials;
import dev.ballast.formula.internal.Reading;
import dev.ballast.formula.internal.StateSpace;
import dev.ballast.model.internal.Dynamics;
import dev.ballast.model.internal.Generator;
import java.util.ArrayList;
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
import java.util.function.DoubleFunction;

/**
 * The expectation of a payoff that is a polynomial in sums, integrals and squared changes of polynomials of the state.
 *
 * <p>Each reading becomes a variable that accumulates it. Going back from the horizon, the generator carries the payoff
 * from date to date, and at each date the accumulators are replaced by what they were just before.
 */
public final class ExactValue {

    /** A few units in the last place of a double. */
    private static final double ROUNDING = 1e-15;

    /** The estimate of rounding assumes that every monomial is 1, and so is too high by a factor of a thousand or more. */
    private static final double MOST_ROUNDING = 1e-7;
    /** That of a bond's series, so that differences of such prices still have digits. */
    private static final double SERIES_ACCURACY = 1e-11;

    /** Beyond this many terms over all dates, simulation is the quicker. */
    private static final long MOST_TERM_STEPS = 3_000_000;

    private final Generator generator;
    private final List<Reading> readings;
    private final int clock;
    private final Map<Reading, DoubleFunction<Polynomial>> rates = new LinkedHashMap<>();
    private final SortedMap<Double, Map<Integer, Polynomial>> updates = new TreeMap<>(Comparator.reverseOrder());
    private final double[] start;

    private ExactValue(Node payoff, Dynamics dynamics) {
        this.generator = new Generator(dynamics);
        this.readings = Graph.readings(payoff);
        this.clock = dynamics.dimension();
        this.start = Arrays.copyOf(dynamics.start(), clock + 1 + 2 * readings.size());
    }

    /**
     * The value of a bound payoff, if it is such a polynomial plus parts that have a {@link ClosedForm}.
     *
     * @throws TooLargeException if it is one, but too large to hold or to sum well within the tolerance
     */
    public static OptionalDouble of(Node payoff, StateSpace space, double tolerance) {
        if (Graph.readings(payoff).isEmpty()) {
            return OptionalDouble.of(Graph.value(payoff, leaf -> 0));
        }
        if (space.dynamics().isDeterministic()) {
            // With no noise, each reading is its own mean.
            Node known = Graph.replaceLeaves(
                    payoff,
                    leaf -> leaf instanceof Reading
                            ? ofPolynomial(leaf, space.dynamics(), tolerance).stream()
                                    .mapToObj(Nodes::constant)
                                    .findFirst()
                                    .orElse(leaf)
                            : leaf);
            if (known instanceof Node.Constant constant) {
                return OptionalDouble.of(constant.value());
            }
        }
        OptionalDouble whole = ofPolynomial(payoff, space.dynamics(), tolerance);
        if (whole.isPresent()) {
            return whole;
        }
        Map<Node, Double> others = Nodes.terms(payoff);
        Map<Node, Boolean> isPolynomial = new HashMap<>();
        Map<Node, Double> polynomials = new LinkedHashMap<>(Maps.filterKeys(
                others,
                term -> Graph.fold(
                        term,
                        isPolynomial,
                        (node, parts) -> !parts.contains(false)
                                && (node instanceof Reading reading
                                        ? Polynomials.isPolynomial(
                                                Graph.replace(reading.argument(), Node.Symbol.TIME, Node.ONE))
                                        : Polynomials.keepsPolynomials(node)))));
        others.keySet().removeAll(polynomials.keySet());
        OptionalDouble closed = others.isEmpty() ? OptionalDouble.empty() : closedForm(others, space, tolerance / 100);
        return closed.isEmpty()
                ? closed
                : of(Nodes.sum(polynomials), space, tolerance).stream()
                        .map(rest -> rest + closed.getAsDouble())
                        .findFirst();
    }

    /** By the transform; or, for what is discounted along the path, as a kind of bond. */
    private static OptionalDouble closedForm(Map<Node, Double> terms, StateSpace space, double accuracy) {
        Node sum = Nodes.sum(terms);
        OptionalDouble byTransform = ClosedForm.mean(sum, space, accuracy);
        if (byTransform.isPresent()) {
            return byTransform;
        }
        double size = terms.values().stream().mapToDouble(Math::abs).sum();
        return new Foresight(space, Math.min(SERIES_ACCURACY, accuracy / size), 0)
                .of(sum).stream()
                        .mapToDouble(mean -> Graph.value(mean, leaf -> Double.NaN))
                        .filter(Double::isFinite)
                        .findFirst();
    }

    private static OptionalDouble ofPolynomial(Node payoff, Dynamics dynamics, double tolerance) {
        if (!Polynomials.isPolynomial(payoff)) {
            return OptionalDouble.empty();
        }
        ExactValue exact = new ExactValue(payoff, dynamics);
        Map<Node, Polynomial> values = new HashMap<>();
        for (int i = 0; i < exact.readings.size(); i++) {
            Optional<Polynomial> value = exact.describe(i);
            if (value.isEmpty()) {
                return OptionalDouble.empty();
            }
            values.put(exact.readings.get(i), value.get());
        }
        // A term joins the polynomial on its last date, so that many payments do not make every step long.
        Map<Double, Map<Node, Double>> byLastDate = new HashMap<>();
        Nodes.terms(payoff)
                .forEach((term, weight) -> byLastDate
                        .computeIfAbsent(
                                Graph.readings(term).stream()
                                        .mapToDouble(Reading::end)
                                        .max()
                                        .orElse(0),
                                date -> new LinkedHashMap<>())
                        .put(term, weight));
        Map<Double, Polynomial> parts = new HashMap<>();
        byLastDate.forEach((date, terms) -> parts.put(
                date,
                Polynomials.of(Nodes.sum(terms), leaf -> requireNonNull(values.get(leaf)))
                        .orElseThrow()));
        return OptionalDouble.of(exact.expectation(parts, tolerance));
    }

    /** The number of a reading's accumulator among the variables. For squared changes, the next variable holds the last fixing. */
    private int accumulator(int reading) {
        return clock + 1 + 2 * reading;
    }

    /**
     * Records how a reading accumulates, and returns it in terms of its accumulator; nothing if it is not by polynomials.
     * Accumulators are centred and of size 1, or the powers of a rate near 7.8 would cancel all their digits.
     */
    private Optional<Polynomial> describe(int index) {
        Reading reading = readings.get(index);
        boolean isSum = reading.statistic() == Reading.Statistic.SUM;
        if (!isSum && reading.statistic() != Reading.Statistic.VARIATION) {
            return Optional.empty();

        } else if (reading.isContinuous()) {
            return Polynomials.ofState(reading.argument(), generator, Polynomial.variable(clock))
                    .map(p -> integral(index, time -> isSum ? p : generator.localVariance(centred(p), time)));
        }
        List<Polynomial> fixings = new ArrayList<>();
        for (double date : isSum ? reading.dates() : Iterables.concat(List.of(0.0), reading.dates())) {
            Optional<Polynomial> fixing = Polynomials.atTime(reading.argument(), generator, date);
            if (fixing.isEmpty()) {
                return Optional.empty();
            }
            fixings.add(fixing.get());
        }
        return Optional.of(isSum ? sum(index, fixings) : squaredChanges(index, fixings));
    }

    /** Records an integral. The function {@code rateUntil} gives its integrand on the piece that ends at a time. */
    private Polynomial integral(int index, DoubleFunction<Polynomial> rateUntil) {
        Reading reading = readings.get(index);
        Polynomial rate = rateUntil.apply(reading.end());
        double scale = powerOfTwoNear(centred(rate).magnitude() * reading.end());
        rates.put(
                reading,
                time -> rateUntil
                        .apply(time)
                        .minus(Polynomial.constant(rate.at()))
                        .times(1 / scale));
        generator.dynamics().changes(reading.end()).forEach(this::updateAt);
        updateAt(reading.end());
        return restored(index, scale, rate.at() * reading.end());
    }

    private Polynomial sum(int index, List<Polynomial> fixings) {
        List<Double> dates = readings.get(index).dates();
        int sum = accumulator(index);
        double scale = powerOfTwoNear(fixings.stream()
                .mapToDouble(fixing -> centred(fixing).magnitude())
                .sum());
        for (int i = 0; i < dates.size(); i++) {
            // Nothing has accumulated before the first date, which spares the polynomial a variable.
            Polynomial before = dates.get(i).equals(dates.get(0)) ? Polynomial.ZERO : Polynomial.variable(sum);
            Map<Integer, Polynomial> update = updateAt(dates.get(i));
            update.put(
                    sum,
                    update.getOrDefault(sum, before)
                            .plus(centred(fixings.get(i)).times(1 / scale)));
        }
        return restored(
                index, scale, fixings.stream().mapToDouble(Polynomial::at).sum());
    }

    /** The first fixing is that at time 0. */
    private Polynomial squaredChanges(int index, List<Polynomial> fixings) {
        List<Double> dates = readings.get(index).dates();
        int sum = accumulator(index);
        Polynomial centre = Polynomial.constant(fixings.get(0).at());
        double scale = powerOfTwoNear(centred(fixings.get(0)).magnitude());
        start[sum + 1] = centred(fixings.get(0)).at(start) / scale;
        for (int i = 0; i < dates.size(); i++) {
            Polynomial fixing = fixings.get(i + 1).minus(centre).times(1 / scale);
            if (dates.get(i) > 0) {
                Polynomial change = fixing.minus(Polynomial.variable(sum + 1));
                updateAt(dates.get(i)).put(sum, Polynomial.variable(sum).plus(change.power(2)));
                updateAt(dates.get(i)).put(sum + 1, fixing);
            }
        }
        return restored(index, scale * scale, 0);
    }

    private Map<Integer, Polynomial> updateAt(double date) {
        return updates.computeIfAbsent(date, time -> new HashMap<>());
    }

    private Polynomial restored(int index, double scale, double centre) {
        return Polynomial.variable(accumulator(index)).times(scale).plus(Polynomial.constant(centre));
    }

    private static Polynomial centred(Polynomial p) {
        return p.minus(Polynomial.constant(p.at()));
    }

    /** Scaling by a power of two causes no rounding. */
    private static double powerOfTwoNear(double size) {
        return size > 0 ? Math.scalb(1.0, Math.getExponent(size)) : 1;
    }

    private double expectation(Map<Double, Polynomial> byLastDate, double tolerance) {
        updateAt(0);
        Polynomial value = Polynomial.ZERO;
        double time = updates.firstKey();
        double magnitude = 0;
        long termSteps = 0;
        for (Map.Entry<Double, Map<Integer, Polynomial>> date : updates.entrySet()) {
            value = generator
                    .expectation(value, date.getKey(), time, ratesUpTo(time))
                    .plus(byLastDate.getOrDefault(date.getKey(), Polynomial.ZERO))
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
                active.put(accumulator(readings.indexOf(reading)), rate.apply(time));
            }
        });
        return active;
    }
}
