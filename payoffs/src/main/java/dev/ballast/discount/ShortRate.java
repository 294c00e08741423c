package dev.ballast.discount;

import static dev.ballast.refusal.RefusalException.require;

import dev.ballast.algebra.internal.Polynomial;
import dev.ballast.discount.internal.KnownRates;
import dev.ballast.discount.internal.RatedModel;
import dev.ballast.discount.internal.RatesInTime;
import dev.ballast.formula.Formula;
import dev.ballast.formula.internal.Builtin;
import dev.ballast.formula.internal.Graph;
import dev.ballast.formula.internal.Linear;
import dev.ballast.formula.internal.Node;
import dev.ballast.formula.internal.Nodes;
import dev.ballast.formula.internal.Operation;
import dev.ballast.formula.internal.Polynomials;
import dev.ballast.formula.internal.Range;
import dev.ballast.formula.internal.StateSpace;
import dev.ballast.model.Model;
import dev.ballast.model.internal.Dynamics;
import dev.ballast.model.internal.InterestRate;
import dev.ballast.model.internal.Piece;
import dev.ballast.model.internal.Transform;
import dev.ballast.refusal.RefusalException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.SortedMap;
import java.util.TreeMap;
import org.apache.commons.math3.complex.Complex;

/** Discounting along the path by a short rate. Future bond prices are known if it is linear in affine factors plus any functions of single bands, or is a bounded polynomial. */
record ShortRate(Formula rate) implements Discount, RatesInTime {
    @Override
    public Node formula() {
        return rate.node();
    }

    /** The rate as a polynomial in the variables, if the model's law depends on it. */
    private InterestRate driving(Model model) {
        StateSpace space = new StateSpace(RatedModel.plain(model));
        Dynamics dynamics = space.dynamics();
        if (!dynamics.layout().needsRate()) {
            return InterestRate.NONE;
        }
        Node resolved = space.inCoordinates(rate.node());
        require(
                !Graph.inOrder(resolved).contains(Node.Symbol.TIME) && Polynomials.isPolynomial(resolved),
                "short_rate drives this model, so it must be a polynomial in the factors, without t or an asset; for a term structure use fit_curve, or parameters that change in time");
        return InterestRate.ofState(Polynomials.of(
                        resolved,
                        leaf -> leaf instanceof Node.Coordinate own
                                ? Polynomial.variable(
                                        dynamics.layout().coordinates().indexOf(own.index()))
                                : Polynomial.squaredLength(model.dimension()))
                .orElseThrow());
    }

    @Override
    public Market on(Model model, double accuracy) {
        InterestRate driving = driving(model);
        StateSpace space = new StateSpace(RatedModel.of(model, driving));
        return new Applied(
                space,
                driving,
                space.resolve(rate.node(), Double.POSITIVE_INFINITY),
                accuracy,
                new HashMap<>(),
                new HashMap<>());
    }

    record Applied(
            StateSpace space,
            InterestRate rate,
            Node function,
            double accuracy,
            Map<List<CollocatedBond.Stretch>, Node> collocated,
            Map<Range, Node> series)
            implements Market, KnownRates {
        @Override
        public Node interest() {
            return Node.ZERO;
        }

        @Override
        public Formula deflator(double time) {
            return Formula.ofNode(function).integral(time).times(-1).exp();
        }

        @Override
        public double error() {
            return collocated.isEmpty() && series.isEmpty() ? 0 : accuracy;
        }

        /** Blocks are independent, so the bond is a product: a series for each band, and one exponential for all affine factors. */
        @Override
        public Formula bond(double time, double maturity) {
            Map<Node, Double> terms = Nodes.terms(function);
            double constant = Objects.requireNonNullElse(terms.remove(Node.ONE), 0.0);
            SortedMap<Integer, Node> byBand = new TreeMap<>();
            Map<Node, Double> others = new LinkedHashMap<>(terms);
            terms.forEach((term, weight) -> onlyBand(term).ifPresent(k -> {
                others.remove(term);
                byBand.merge(k, Nodes.times(weight, term), Nodes::plus);
            }));
            Optional<Node> exponent = affine(others, time, maturity);
            if (exponent.isEmpty()) {
                return Formula.ofNode(
                                series.computeIfAbsent(new Range(time, maturity), key -> bySeries(time, maturity)))
                        .at(time);
            }
            Node product = Node.ONE;
            for (Map.Entry<Integer, Node> band : byBand.entrySet()) {
                product = Nodes.times(
                        product,
                        collocated.computeIfAbsent(
                                stretches(band.getKey(), time, maturity),
                                stretches -> CollocatedBond.price(
                                        stretches, band.getKey(), band.getValue(), accuracy / byBand.size())));
            }
            return Formula.ofNode(Nodes.times(
                            Nodes.apply(
                                    Builtin.EXP,
                                    Nodes.plus(Nodes.constant(-constant * (maturity - time)), exponent.get())),
                            product))
                    .at(time);
        }

        private Node bySeries(double time, double maturity) {
            return SeriesBond.price(space, function, time, maturity, accuracy)
                    .orElseThrow(
                            () -> new RefusalException(
                                    "under a short_rate, a bond's future price is known only if the rate has no t and is linear in affine factors, plus any function of a band; or if it is a polynomial of modest range on a bounded model"));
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

        private List<CollocatedBond.Stretch> stretches(int coordinate, double from, double to) {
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

        /** The log of the bond under a weighted sum of coordinates, if their transform is known. */
        private Optional<Node> affine(Map<Node, Double> terms, double from, double to) {
            Map<Transform.Term, Complex> weights = new LinkedHashMap<>();
            terms.forEach((term, weight) -> {
                if (term instanceof Node.Coordinate own) {
                    weights.put(new Transform.Term(own.index(), to, true), new Complex(-weight));
                }
            });
            return weights.size() < terms.size()
                    ? Optional.empty()
                    : space.transform().from(from, weights).map(Linear::ofState);
        }
    }
}
