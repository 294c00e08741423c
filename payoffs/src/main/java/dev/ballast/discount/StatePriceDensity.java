package dev.ballast.discount;

import static dev.ballast.refusal.RefusalException.require;
import static java.util.Objects.requireNonNull;

import dev.ballast.algebra.internal.Polynomial;
import dev.ballast.discount.internal.KnownRates;
import dev.ballast.discount.internal.RatesInTime;
import dev.ballast.formula.Formula;
import dev.ballast.formula.internal.Builtin;
import dev.ballast.formula.internal.Graph;
import dev.ballast.formula.internal.Linear;
import dev.ballast.formula.internal.Node;
import dev.ballast.formula.internal.Nodes;
import dev.ballast.formula.internal.Polynomials;
import dev.ballast.formula.internal.StateSpace;
import dev.ballast.model.Model;
import dev.ballast.model.internal.Exponent;
import dev.ballast.model.internal.Generator;
import dev.ballast.model.internal.InterestRate;
import dev.ballast.refusal.RefusalException;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/** Discounting by a state-price density ζ. If it is a polynomial in the state, so is ζ times any bond's price. */
record StatePriceDensity(Formula density) implements Discount, RatesInTime {
    @Override
    public Node formula() {
        return density.node();
    }

    @Override
    public Market on(Model model, double accuracy) {
        require(
                !model.dynamics().layout().needsRate(),
                "state_price_density cannot discount a model with assets or equations that need the interest rate; give a rate, a curve or a short_rate");
        StateSpace space = new StateSpace(model);
        Applied market = new Applied(space, space.resolve(density.node(), Double.POSITIVE_INFINITY), new HashSet<>());
        market.at(0);
        return market;
    }

    private record Applied(StateSpace space, Node density, Set<Double> checkedTimes) implements Market, KnownRates {
        @Override
        public Model model() {
            return space.model();
        }

        @Override
        public Node interest() {
            return Node.ZERO;
        }

        @Override
        public InterestRate rate() {
            return InterestRate.NONE;
        }

        Formula at(double time) {
            if (!checkedTimes.contains(time)) {
                Positivity.check(density, time, space);
                checkedTimes.add(time);
            }
            return Formula.ofNode(density).at(time);
        }

        @Override
        public Formula deflator(double time) {
            return at(time).over(Formula.of(space.atStart(density)));
        }

        @Override
        public Formula bond(double time, double maturity) {
            Formula now = at(time);
            at(maturity);
            Generator generator = new Generator(space.dynamics());
            Map<Node, Double> terms = Nodes.terms(Graph.replace(density, Node.Symbol.TIME, Nodes.constant(maturity)));
            Node expected = Node.ZERO;
            for (Node term : terms.keySet().stream().filter(space::readsAsset).toList()) {
                expected = Nodes.plus(
                        expected, Nodes.times(requireNonNull(terms.remove(term)), ofLognormal(term, time, maturity)));
            }
            Polynomial atMaturity = Polynomials.atTime(
                            expected.equals(Node.ZERO) ? density : Nodes.sum(terms), generator, maturity)
                    .orElseThrow(Applied::noFormula);
            Node ofFactors =
                    Polynomials.toNode(generator.expectation(atMaturity, time, maturity, Map.of()), space.dynamics());
            return Formula.ofNode(Nodes.plus(expected, ofFactors)).at(time).over(now);
        }

        /** A factor whose increment is proportional to it is simulated in logs. The mean of a product of such comes from the transform. */
        private Node ofLognormal(Node product, double time, double maturity) {
            Linear log = Linear.of(Nodes.at(Nodes.apply(Builtin.LOG, product), maturity))
                    .orElseThrow(Applied::noFormula);
            Exponent mean = space.transform().from(time, log.asComplex()).orElseThrow(Applied::noFormula);
            return Nodes.apply(Builtin.EXP, Nodes.plus(Nodes.constant(log.constant()), Linear.ofState(mean)));
        }

        private static RefusalException noFormula() {
            return new RefusalException(
                    "a bond's future price is known only if state_price_density is a polynomial in the state");
        }
    }
}
