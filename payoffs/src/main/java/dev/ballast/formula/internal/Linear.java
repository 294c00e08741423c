package dev.ballast.formula.internal;

import com.google.common.collect.ImmutableSortedMap;
import com.google.common.collect.Maps;
import dev.ballast.model.internal.Exponent;
import dev.ballast.model.internal.Transform;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import org.apache.commons.math3.complex.Complex;

/** A constant plus a weighted sum of coordinates at dates, and of their integrals over time. */
public record Linear(double constant, ImmutableSortedMap<Transform.Term, Double> weights) {
    /** A sum over more dates than this is left to simulation. */
    public static final int MOST_DATES = 400;

    private static final Comparator<Transform.Term> ORDER = Comparator.comparingDouble(Transform.Term::time)
            .thenComparingInt(Transform.Term::coordinate)
            .thenComparing(Transform.Term::isIntegral);

    private static final ImmutableSortedMap<Transform.Term, Double> NO_WEIGHTS =
            ImmutableSortedMap.<Transform.Term, Double>orderedBy(ORDER).build();

    public static Linear of(double constant) {
        return new Linear(constant, NO_WEIGHTS);
    }

    public static Linear of(Transform.Term term) {
        return new Linear(
                0,
                ImmutableSortedMap.<Transform.Term, Double>orderedBy(ORDER)
                        .put(term, 1.0)
                        .build());
    }

    /** A formula of readings, if it is linear. */
    public static Optional<Linear> of(Node node) {
        return sum(Nodes.terms(node), part -> part instanceof Reading reading ? ofReading(reading) : Optional.empty());
    }

    private static Optional<Linear> ofReading(Reading reading) {
        if (reading.statistic() != Reading.Statistic.SUM || reading.dates().size() > MOST_DATES) {
            return Optional.empty();
        }
        double end = reading.end();
        if (reading.isContinuous()) {
            return sum(
                            Nodes.terms(reading.argument()),
                            part -> part == Node.Symbol.TIME
                                    ? Optional.of(of(end / 2))
                                    : term(part, end, true).map(integral -> integral.times(1 / end)))
                    .map(mean -> mean.times(end));
        }
        Optional<Linear> all = Optional.of(of(0));
        for (double date : reading.dates()) {
            all = all.flatMap(before -> sum(
                            Nodes.terms(Graph.replace(reading.argument(), Node.Symbol.TIME, Nodes.constant(date))),
                            part -> term(part, date, false))
                    .map(before::plus));
        }
        return all;
    }

    private static Optional<Linear> term(Node part, double time, boolean isIntegral) {
        return part instanceof Node.Coordinate coordinate
                ? Optional.of(of(new Transform.Term(coordinate.index(), time, isIntegral)))
                : Optional.empty();
    }

    private static Optional<Linear> sum(Map<Node, Double> terms, Function<Node, Optional<Linear>> parts) {
        Optional<Linear> sum = Optional.of(of(0));
        for (Map.Entry<Node, Double> term : terms.entrySet()) {
            sum = sum.flatMap(
                    before -> (term.getKey().equals(Node.ONE) ? Optional.of(of(1)) : parts.apply(term.getKey()))
                            .map(part -> before.plus(part.times(term.getValue()))));
        }
        return sum;
    }

    public Linear plus(Linear other) {
        if (weights.isEmpty() || other.weights.isEmpty()) {
            return new Linear(constant + other.constant, weights.isEmpty() ? other.weights : weights);
        }
        SortedMap<Transform.Term, Double> sum = new TreeMap<>(weights);
        other.weights.forEach((term, weight) -> sum.merge(term, weight, Double::sum));
        sum.values().removeIf(weight -> weight == 0);
        return new Linear(constant + other.constant, ImmutableSortedMap.copyOfSorted(sum));
    }

    public Linear times(double factor) {
        if (factor == 1 || weights.isEmpty()) {
            return new Linear(factor == 0 ? 0 : constant * factor + 0.0, weights);
        }
        return factor == 0
                ? of(0)
                : new Linear(
                        constant * factor + 0.0,
                        ImmutableSortedMap.copyOfSorted(Maps.transformValues(weights, weight -> weight * factor)));
    }

    public Linear withoutConstant() {
        return new Linear(0, weights);
    }

    public double weightOf(Transform.Term term) {
        return weights.getOrDefault(term, 0.0);
    }

    /** The weights of this + factor × another, as a {@link Transform} takes them. */
    public Map<Transform.Term, Complex> tilted(Complex factor, Linear other) {
        Map<Transform.Term, Complex> sum = new LinkedHashMap<>();
        weights.forEach((term, weight) -> sum.put(term, new Complex(weight)));
        other.weights.forEach((term, weight) -> sum.merge(term, factor.multiply(weight), Complex::add));
        return sum;
    }

    public Map<Transform.Term, Complex> asComplex() {
        return tilted(Complex.ZERO, of(0));
    }

    public Node toNode() {
        Node sum = Nodes.constant(constant);
        for (Map.Entry<Transform.Term, Double> entry : weights.entrySet()) {
            Transform.Term term = entry.getKey();
            sum = Nodes.plus(
                    sum,
                    Nodes.times(
                            entry.getValue(),
                            Reading.of(
                                    Reading.Statistic.SUM,
                                    new Node.Coordinate(term.coordinate()),
                                    term.isIntegral() ? List.of() : List.of(term.time()),
                                    term.time())));
        }
        return sum;
    }

    /** The real part of a linear exponent, as a function of the state. */
    public static Node ofState(Exponent exponent) {
        Node sum = Nodes.constant(exponent.constant().getReal());
        for (int k = 0; k < exponent.slopes().size(); k++) {
            sum = Nodes.plus(sum, Nodes.times(exponent.slopes().get(k).getReal(), new Node.Coordinate(k)));
        }
        return sum;
    }
}
