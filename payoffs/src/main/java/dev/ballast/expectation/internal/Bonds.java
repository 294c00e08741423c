package dev.ballast.expectation.internal;

import static java.util.Objects.requireNonNull;

import dev.ballast.algebra.internal.Monomial;
import dev.ballast.algebra.internal.Polynomial;
import dev.ballast.formula.internal.Builtin;
import dev.ballast.formula.internal.Graph;
import dev.ballast.formula.internal.Linear;
import dev.ballast.formula.internal.Node;
import dev.ballast.formula.internal.Nodes;
import dev.ballast.formula.internal.Operation;
import dev.ballast.formula.internal.Polynomials;
import dev.ballast.formula.internal.StateSpace;
import dev.ballast.model.internal.Exponent;
import dev.ballast.model.internal.Generator;
import dev.ballast.model.internal.Piece;
import dev.ballast.model.internal.Transform;
import dev.ballast.model.internal.Units;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;

/**
 * Prices on one date, as functions of the state then, of an amount paid on a later date and discounted by a rate that depends on the state.
 * Blocks are independent, so a price is a product: a series for each band that the rate reads, one exponential for all affine factors, and plain moments for the rest.
 */
public final class Bonds {
    /** The derivative of an analytic function is the imaginary part after such a step, over the step, with an error of its square. */
    private static final double IMAGINARY_STEP = 1e-7;

    private static final int QUICK_DEGREE = 64;
    private static final int QUICK_DIMENSION = 3;

    private final StateSpace space;
    private final double accuracy;
    private final boolean isQuick;
    private final Map<CollocatedBond.Question, Optional<Node>> collocated = new HashMap<>();
    private final Map<List<Object>, Optional<Node>> series = new HashMap<>();

    /** A payment of a polynomial in the standard coordinates, times the exponential of a weighted sum of coordinates. */
    record Amount(Polynomial polynomial, Map<Integer, Double> slopes) {}

    /** {@code isQuick} gives up on long series, for a caller that can simulate instead. */
    public Bonds(StateSpace space, double accuracy, boolean isQuick) {
        this.space = space;
        this.accuracy = accuracy;
        this.isQuick = isQuick;
    }

    /** The most by which the prices given so far may be off. */
    public double error() {
        return collocated.isEmpty() && series.isEmpty() ? 0 : accuracy;
    }

    /** Of a payment of 1. Empty if there is no method for this rate. */
    public Optional<Node> price(Node rate, double from, double to) {
        return price(new Amount(Polynomial.ONE, Map.of()), rate, from, to);
    }

    Optional<Node> price(Amount amount, Node rate, double from, double to) {
        Map<Node, Double> terms = Nodes.terms(rate);
        double known = Objects.requireNonNullElse(terms.remove(Node.ONE), 0.0) * (to - from);
        for (Node term :
                terms.keySet().stream().filter(TimeIntegral::isOfTimeAlone).toList()) {
            known += requireNonNull(terms.remove(term)) * TimeIntegral.of(term, from, to);
        }
        Map<Integer, Node> byBand = new TreeMap<>();
        Map<Transform.Term, Complex> weights = new LinkedHashMap<>();
        amount.slopes().forEach((k, slope) -> weights.put(new Transform.Term(k, to, false), new Complex(slope)));
        boolean splits = Double.isFinite(known);
        for (Map.Entry<Node, Double> term : terms.entrySet()) {
            OptionalInt band = onlyBand(term.getKey());
            if (band.isPresent()) {
                byBand.merge(band.getAsInt(), Nodes.times(term.getValue(), term.getKey()), Nodes::plus);
            } else if (term.getKey() instanceof Node.Coordinate own) {
                weights.put(new Transform.Term(own.index(), to, true), new Complex(-term.getValue()));
            } else {
                splits = false;
            }
        }
        Optional<Node> product =
                splits ? new Split(byBand, weights, -known, from, to).price(amount.polynomial()) : Optional.empty();
        boolean maySum = amount.slopes().isEmpty()
                && (!isQuick || space.dynamics().dimension() <= QUICK_DIMENSION)
                && amount.polynomial().variables().stream()
                        .allMatch(
                                k -> space.dynamics().today().partOf(k).factor().isBounded());
        return product.isPresent() || !maySum
                ? product
                : series.computeIfAbsent(
                        List.of(amount, rate, from, to),
                        key -> SeriesBond.price(space, amount.polynomial(), rate, from, to, accuracy));
    }

    private OptionalInt onlyBand(Node term) {
        List<Node> variables = Graph.inOrder(term).stream()
                .filter(node -> !(node instanceof Operation || node instanceof Node.Constant))
                .toList();
        return variables.size() == 1
                        && variables.get(0) instanceof Node.Coordinate own
                        && space.blockOf(own)
                                .filter(factor ->
                                        factor.dimension() == 1 && factor.isBounded() && factor.hasOwnEquation())
                                .isPresent()
                ? OptionalInt.of(own.index())
                : OptionalInt.empty();
    }

    /** A rate that is split into its functions of single bands, its weights on affine factors, and a constant. */
    private final class Split {
        private final Map<Integer, Node> byBand;
        private final Map<Transform.Term, Complex> weights;
        private final double logScale;
        private final double from;
        private final double to;

        Split(
                Map<Integer, Node> byBand,
                Map<Transform.Term, Complex> weights,
                double logScale,
                double from,
                double to) {
            this.byBand = byBand;
            this.weights = weights;
            this.logScale = logScale;
            this.from = from;
            this.to = to;
        }

        Optional<Node> price(Polynomial paid) {
            List<Integer> affine =
                    weights.keySet().stream().map(Transform.Term::coordinate).toList();
            boolean areBandsApart = Stream.of(affine, paid.variables(), byBand.keySet())
                    .flatMap(Collection::stream)
                    .allMatch(k -> byBand.keySet().stream().allMatch(band -> band.equals(k) || !mayDepend(band, k)));
            Optional<Exponent> exponent = areBandsApart && affine.stream().noneMatch(byBand::containsKey)
                    ? space.transform().from(from, weights)
                    : Optional.empty();
            if (exponent.isEmpty()) {
                return Optional.empty();
            }
            Map<Monomial, Polynomial> freeByTied = new LinkedHashMap<>();
            paid.terms().forEach((monomial, coefficient) -> {
                IntPredicate isTied =
                        k -> byBand.containsKey(k) || affine.stream().anyMatch(other -> mayDepend(k, other));
                freeByTied.merge(
                        part(monomial, isTied),
                        Polynomial.term(coefficient, part(monomial, isTied.negate())),
                        Polynomial::plus);
            });
            Optional<Node> sum = Optional.of(Node.ZERO);
            for (Map.Entry<Monomial, Polynomial> term : freeByTied.entrySet()) {
                sum = sum.flatMap(before ->
                        tied(term.getKey()).map(mean -> Nodes.plus(before, Nodes.times(free(term.getValue()), mean))));
            }
            return sum.map(factor -> Nodes.times(
                    Nodes.apply(Builtin.EXP, Nodes.plus(Nodes.constant(logScale), Linear.ofState(exponent.get()))),
                    factor));
        }

        /** The accrued interest, which comes after the model's own variables, depends on any of them. */
        private boolean mayDepend(int one, int other) {
            return Math.max(one, other) >= space.dynamics().variables()
                    || space.dynamics().today().blockOf(one).has(other);
        }

        private static Monomial part(Monomial whole, IntPredicate isKept) {
            return Monomial.of(IntStream.range(0, whole.degree())
                    .map(whole::factor)
                    .filter(isKept)
                    .toArray());
        }

        private Node free(Polynomial paid) {
            return paid.degree() == 0
                    ? Nodes.constant(paid.at())
                    : Polynomials.toNode(
                            new Generator(space.dynamics()).expectation(paid, from, to, Map.of()), space.dynamics());
        }

        private Optional<Node> tied(Monomial paid) {
            Monomial affine = part(paid, k -> !byBand.containsKey(k));
            Optional<Node> product = affine.degree() == 0
                    ? Optional.of(Node.ONE)
                    : affine.degree() == 1 ? tiltedMean(affine.factor(0)) : Optional.empty();
            for (Map.Entry<Integer, Node> band : byBand.entrySet()) {
                CollocatedBond.Question question = new CollocatedBond.Question(
                        stretches(band.getKey()), band.getKey(), band.getValue(), paid.power(band.getKey()));
                product = product.flatMap(before -> collocated
                        .computeIfAbsent(
                                question,
                                key -> CollocatedBond.price(
                                        key,
                                        accuracy / byBand.size(),
                                        isQuick ? QUICK_DEGREE : CollocatedBond.MOST_DEGREE))
                        .map(price -> Nodes.times(before, price)));
            }
            return product;
        }

        /** The mean of a standard coordinate when paths are weighted by the exponential: the exponent's derivative in that coordinate's slope. */
        private Optional<Node> tiltedMean(int coordinate) {
            Units units = space.dynamics().units(coordinate);
            double step = IMAGINARY_STEP / Math.max(1, Math.abs(space.dynamics().origin()[coordinate]));
            Map<Transform.Term, Complex> moved = new LinkedHashMap<>(weights);
            moved.merge(new Transform.Term(coordinate, to, false), new Complex(0, step), Complex::add);
            Complex perStep = new Complex(0, -1 / step);
            return space.transform()
                    .from(from, moved)
                    .map(found -> Linear.ofState(new Exponent(
                            found.constant().multiply(perStep),
                            found.slopes().stream().map(perStep::multiply).toList())))
                    .map(mean -> Nodes.times(1 / units.radius(), Nodes.minus(mean, Nodes.constant(units.centre()))));
        }

        private List<CollocatedBond.Stretch> stretches(int coordinate) {
            List<CollocatedBond.Stretch> stretches = new ArrayList<>();
            double time = from;
            do {
                Piece piece = space.dynamics().pieceAt(time);
                stretches.add(new CollocatedBond.Stretch(
                        piece.partOf(coordinate).factor(), Math.min(to, piece.end()) - time));
                time = piece.end();
            } while (time < to);
            return stretches;
        }
    }
}
