package dev.ballast.expectation.internal;

import dev.ballast.algebra.internal.Cancellation;
import dev.ballast.algebra.internal.TooLargeException;
import dev.ballast.formula.internal.Builtin;
import dev.ballast.formula.internal.Graph;
import dev.ballast.formula.internal.Node;
import dev.ballast.formula.internal.Nodes;
import dev.ballast.formula.internal.Operation;
import dev.ballast.formula.internal.Operator;
import dev.ballast.formula.internal.Polynomials;
import dev.ballast.formula.internal.Reading;
import dev.ballast.formula.internal.StateSpace;
import dev.ballast.model.internal.Generator;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * The expectation of a formula of readings, given the path up to a time. It is known for sums of terms that each read one later date:
 * a polynomial in the state then, times the exponential of integrals until then and of a linear function of that state.
 */
public final class Foresight {
    /** Products of sums are multiplied out, which could take for ever. */
    private static final int MOST_EXPANSIONS = 8;

    private final StateSpace space;
    private final Bonds bonds;
    private final double time;

    public Foresight(StateSpace space, double accuracy, double time) {
        this.space = space;
        this.bonds = new Bonds(space, accuracy, time == 0);
        this.time = time;
    }

    /** As a formula of readings up to the time. Empty if it is not known. */
    public Optional<Node> of(Node formula) {
        try {
            return ofProduct(
                    List.of(Graph.replaceLeaves(
                            formula,
                            leaf -> leaf instanceof Reading reading && reading.isOneFixing()
                                    ? Nodes.at(reading.argument(), reading.end())
                                    : leaf)),
                    MOST_EXPANSIONS);
        } catch (TooLargeException leftToSimulation) {
            return Optional.empty();
        }
    }

    private Optional<Node> ofProduct(List<Node> given, int expansionsLeft) {
        Deque<Node> pending = new ArrayDeque<>(given);
        Node known = Node.ONE;
        Node polynomial = Node.ONE;
        Node exponent = Node.ZERO;
        while (!pending.isEmpty()) {
            Node factor = pending.pop();
            Operator operator = factor instanceof Operation operation ? operation.operator() : Builtin.ADD;
            if (last(factor) <= time) {
                known = Nodes.times(known, factor);
            } else if (Polynomials.isPolynomial(factor)
                    && Graph.readings(factor).stream()
                                    .map(Reading::end)
                                    .distinct()
                                    .count()
                            == 1) {
                polynomial = Nodes.times(polynomial, factor);
            } else if (operator == Builtin.MULTIPLY) {
                Graph.arguments(factor).forEach(pending::push);
            } else if (operator == Builtin.EXP) {
                exponent = Nodes.plus(exponent, Graph.arguments(factor).get(0));
            } else if (expansionsLeft > 0 && Nodes.isLinear((Operation) factor)) {
                pending.addAll(List.of(known, polynomial, Nodes.apply(Builtin.EXP, exponent)));
                return multipliedOut(factor, pending, expansionsLeft - 1);
            } else {
                return Optional.empty();
            }
        }
        Node scale = known;
        return ofTerm(polynomial, exponent).map(mean -> Nodes.times(scale, mean));
    }

    private Optional<Node> multipliedOut(Node sum, Collection<Node> others, int expansionsLeft) {
        Optional<Node> mean = Optional.of(Node.ZERO);
        for (Map.Entry<Node, Double> term : Nodes.terms(sum).entrySet()) {
            Cancellation.check();
            mean = mean.flatMap(before -> ofProduct(
                            Stream.concat(Stream.of(term.getKey()), others.stream())
                                    .toList(),
                            expansionsLeft)
                    .map(own -> Nodes.plus(before, Nodes.times(term.getValue(), own))));
        }
        return mean;
    }

    private Optional<Node> ofTerm(Node polynomial, Node exponent) {
        double date = Math.max(time, Math.max(last(polynomial), last(exponent)));
        Map<Node, Double> known = new LinkedHashMap<>();
        Map<Integer, Double> slopes = new TreeMap<>();
        Node rate = Node.ZERO;
        for (Map.Entry<Node, Double> term : Nodes.terms(exponent).entrySet()) {
            if (last(term.getKey()) <= time) {
                known.merge(term.getKey(), term.getValue(), Double::sum);
            } else if (!(term.getKey() instanceof Reading reading)
                    || reading.statistic() != Reading.Statistic.SUM
                    || reading.end() != date) {
                return Optional.empty();
            } else if (reading.isContinuous()) {
                rate = Nodes.minus(rate, Nodes.times(term.getValue(), reading.argument()));
                known.merge(
                        time == 0 ? Node.ZERO : Reading.of(Reading.Statistic.SUM, reading.argument(), List.of(), time),
                        term.getValue(),
                        Double::sum);
            } else if (reading.isOneFixing() && reading.argument() instanceof Node.Coordinate own) {
                slopes.merge(own.index(), term.getValue(), Double::sum);
            } else {
                return Optional.empty();
            }
        }
        if (!Graph.readings(polynomial).stream().allMatch(reading -> reading.isOneFixing() && reading.end() == date)) {
            return Optional.empty();
        }
        Node discount = rate;
        return Polynomials.atTime(
                        Graph.replaceLeaves(
                                polynomial, leaf -> leaf instanceof Reading reading ? reading.argument() : leaf),
                        new Generator(space.dynamics()),
                        date)
                .flatMap(paid -> bonds.price(new Bonds.Amount(paid, slopes), discount, time, date))
                .map(price -> Nodes.times(
                        Nodes.apply(Builtin.EXP, Nodes.sum(known)),
                        time == 0 ? Nodes.constant(space.atStart(price)) : Nodes.at(price, time)));
    }

    private static double last(Node formula) {
        return Graph.readings(formula).stream().mapToDouble(Reading::end).max().orElse(0);
    }
}
