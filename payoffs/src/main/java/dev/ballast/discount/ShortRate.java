package dev.ballast.discount;

import static dev.ballast.refusal.RefusalException.require;

import dev.ballast.algebra.internal.Polynomial;
import dev.ballast.discount.internal.KnownRates;
import dev.ballast.discount.internal.RatedModel;
import dev.ballast.discount.internal.RatesInTime;
import dev.ballast.expectation.internal.Bonds;
import dev.ballast.formula.Formula;
import dev.ballast.formula.internal.Graph;
import dev.ballast.formula.internal.Node;
import dev.ballast.formula.internal.Polynomials;
import dev.ballast.formula.internal.StateSpace;
import dev.ballast.model.Model;
import dev.ballast.model.internal.Dynamics;
import dev.ballast.model.internal.InterestRate;
import dev.ballast.refusal.RefusalException;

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
                new Bonds(space, accuracy, false));
    }

    record Applied(StateSpace space, InterestRate rate, Node function, Bonds bonds) implements Market, KnownRates {
        @Override
        public Model model() {
            return space.model();
        }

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
            return bonds.error();
        }

        @Override
        public Formula bond(double time, double maturity) {
            return Formula.ofNode(
                            bonds.price(function, time, maturity)
                                    .orElseThrow(
                                            () -> new RefusalException(
                                                    "under a short_rate, a bond's future price is known only if the rate is linear in affine factors, plus any function of t or of a band that is not too rough for the tolerance; or if it is a polynomial of modest range on a bounded model")))
                    .at(time);
        }
    }
}
