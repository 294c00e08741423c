package dev.ballast.discount;

import static dev.ballast.refusal.RefusalException.require;

import dev.ballast.discount.internal.RatesInTime;
import dev.ballast.formula.Formula;
import dev.ballast.formula.internal.Builtin;
import dev.ballast.formula.internal.Graph;
import dev.ballast.formula.internal.Node;
import dev.ballast.formula.internal.Nodes;
import dev.ballast.formula.internal.Operation;
import dev.ballast.formula.internal.Range;
import dev.ballast.formula.internal.StateSpace;
import dev.ballast.model.Model;
import dev.ballast.model.internal.Exponent;
import dev.ballast.model.internal.Piece;
import dev.ballast.moments.internal.Transform;
import dev.ballast.refusal.RefusalException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.SortedMap;
import java.util.TreeMap;
import org.apache.commons.math3.complex.Complex;

/** Discounting along the path by a short rate. Future bond prices are known if it is a sum over one-factor blocks, or a bounded polynomial. */
record ShortRate(Formula rate) implements Discount, RatesInTime {
    @Override
    public Node formula() {
        return rate.node();
    }

    static void checkHasNoAssets(String rule, Model model) {
        require(
                !model.dynamics().hasAssets(),
                "%s cannot discount a model with assets, which drift at a known rate; give a rate or a curve",
                rule);
    }

    @Override
    public Market on(Model model, double accuracy) {
        checkHasNoAssets("short_rate", model);
        StateSpace space = new StateSpace(model);
        return new Applied(
                space,
                space.resolve(rate.node(), Double.POSITIVE_INFINITY),
                accuracy,
                new HashMap<>(),
                new HashMap<>());
    }

    private record Applied(
            StateSpace space,
            Node rate,
            double accuracy,
            Map<List<CollocatedBond.Stretch>, Node> collocated,
            Map<Range, Node> series)
            implements Market {
        @Override
        public Formula deflator(double time) {
            return Formula.ofNode(rate).integral(time).times(-1).exp();
        }

        @Override
        public double error() {
            return collocated.isEmpty() && series.isEmpty() ? 0 : accuracy;
        }

        /** Blocks are independent, so the bond is a product over them. */
        @Override
        public Formula bond(double time, double maturity) {
            Map<Node, Double> terms = Nodes.terms(rate);
            double constant = Objects.requireNonNullElse(terms.remove(Node.ONE), 0.0);
            if (terms.keySet().stream().anyMatch(term -> onlyFactor(term).isEmpty())) {
                return Formula.ofNode(
                                series.computeIfAbsent(
                                        new Range(time, maturity),
                                        key -> SeriesBond.price(space, rate, time, maturity, accuracy)
                                                .orElseThrow(
                                                        () -> new RefusalException(
                                                                "under a short_rate, a bond's future price is known only for a sum over one-factor models without t, or for a polynomial of modest range; use a polynomial state_price_density instead"))))
                        .at(time);
            }
            SortedMap<Integer, Node> byFactor = new TreeMap<>();
            terms.forEach((term, weight) ->
                    byFactor.merge(onlyFactor(term).orElseThrow(), Nodes.times(weight, term), Nodes::plus));
            Node exponent = Nodes.constant(-constant * (maturity - time));
            Node product = Node.ONE;
            for (Map.Entry<Integer, Node> part : byFactor.entrySet()) {
                int k = part.getKey();
                if (space.dynamics().today().partOf(k).factor().isBounded()) {
                    product = Nodes.times(
                            product,
                            collocated.computeIfAbsent(
                                    stretches(k, time, maturity),
                                    stretches -> CollocatedBond.price(
                                            stretches, k, part.getValue(), accuracy / byFactor.size())));
                } else {
                    exponent = Nodes.plus(exponent, affine(k, part.getValue(), time, maturity));
                }
            }
            return Formula.ofNode(Nodes.times(Nodes.apply(Builtin.EXP, exponent), product))
                    .at(time);
        }

        private OptionalInt onlyFactor(Node term) {
            List<Node> variables = Graph.inOrder(term).stream()
                    .filter(node -> !(node instanceof Operation || node instanceof Node.Constant))
                    .toList();
            return variables.size() == 1
                            && variables.get(0) instanceof Node.Coordinate own
                            && space.blockOf(own).orElseThrow().dimension() == 1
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

        /** The log of the bond of Cox, Ingersoll and Ross (1985). */
        private Node affine(int coordinate, Node own, double from, double to) {
            Node state = new Node.Coordinate(coordinate);
            Map<Node, Double> terms = Nodes.terms(own);
            double loading = terms.getOrDefault(state, -1.0);
            require(
                    terms.size() == 1 && loading >= 0,
                    "on cir, a bond's future price is known only if short_rate is a + c*x, with c not negative");
            Exponent log = space.transform()
                    .from(from, Map.of(new Transform.Term(coordinate, to, true), new Complex(-loading)))
                    .orElseThrow(() -> new RefusalException(
                            "under a short_rate, this model has no formula for a bond's future price"));
            return Nodes.plus(
                    Nodes.constant(log.constant().getReal()),
                    Nodes.times(log.slopes().get(coordinate).getReal(), state));
        }
    }
}
