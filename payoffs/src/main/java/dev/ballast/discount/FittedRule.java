package dev.ballast.discount;

import static dev.ballast.refusal.RefusalException.require;

import dev.ballast.discount.internal.KnownRates;
import dev.ballast.discount.internal.RatesInTime;
import dev.ballast.formula.Formula;
import dev.ballast.formula.internal.Graph;
import dev.ballast.formula.internal.Node;
import dev.ballast.formula.internal.Nodes;
import dev.ballast.formula.internal.Reading;
import dev.ballast.formula.internal.StateSpace;
import dev.ballast.model.Model;
import dev.ballast.model.internal.InterestRate;
import dev.ballast.model.internal.Layout;
import dev.ballast.refusal.RefusalException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A rule whose payments at each time are scaled by the curve's discount factor over the rule's own. */
record FittedRule(Discount rule, Curve curve) implements Discount, RatesInTime {
    @Override
    public double firstCurvePoint() {
        return curve.firstCurvePoint();
    }

    @Override
    public List<Double> curveTimes() {
        return curve.curveTimes();
    }

    @Override
    public Discount withPointsMoved(Map<Integer, Double> moves) {
        return new FittedRule(rule, curve.withPointsMoved(moves));
    }

    @Override
    public Node formula() {
        return ((RatesInTime) rule).formula();
    }

    @Override
    public Market on(Model model, double accuracy) {
        Market own = rule.on(model, accuracy);
        StateSpace space = KnownRates.space(model, own, 0);
        Layout layout = space.dynamics().layout();
        require(!layout.readsRate(), "under fit_curve, rate can stand only in an asset's drift, as in ds = rate*s*dt");
        require(
                !layout.earnsInterest() || Double.isFinite(new LogBond(space.dynamics(), 0).at(1.0)),
                "under fit_curve, assets can drift only at a short_rate that is linear in affine factors");
        Applied market = new Applied(own, curve, space, 0, new HashMap<>());
        try {
            // A rule without bond prices is refused at once, and not trade by trade.
            market.factor(curve.zeroRates().lastKey());
        } catch (RefusalException e) {
            throw new RefusalException("fit_curve needs the model's own bond prices: " + e.getMessage(), e);
        }
        return market;
    }

    /** {@code day} is the time of the fit. */
    private record Applied(Market own, Curve curve, StateSpace space, double day, Map<Double, Double> factors)
            implements Market, KnownRates {
        /** The shift of the short rate that makes the fit. */
        @Override
        public Node interest() {
            return space.dynamics().interest().isEmpty()
                    ? Node.ZERO
                    : Nodes.plus(curve.interest(), Nodes.apply(new LogBond(space.dynamics(), day), Node.Symbol.TIME));
        }

        @Override
        public InterestRate rate() {
            return KnownRates.rateOf(own);
        }

        @Override
        public Model model() {
            return space.model();
        }

        @Override
        public List<Double> curvePoints() {
            return curve.zeroRates().keySet().asList();
        }

        private double factor(double time) {
            return factors.computeIfAbsent(
                    time, key -> onTheDay(curve.deflator(time)) / (time <= day ? 1 : onTheDay(own.bond(day, time))));
        }

        private double onTheDay(Formula price) {
            return Graph.value(
                    price.node(),
                    leaf -> space.atStart(space.inCoordinates(
                            Graph.replace(((Reading) leaf).argument(), Node.Symbol.TIME, Nodes.constant(day)))));
        }

        @Override
        public Market refittedAfter(double elapsed) {
            return new Applied(own, curve, space, elapsed, new HashMap<>());
        }

        @Override
        public Formula deflator(double time) {
            return own.deflator(time).times(factor(time));
        }

        @Override
        public Formula deflatorOfCertainPayment(double maturity) {
            return day == 0 ? curve.deflator(maturity) : deflator(day).times(curve.bond(day, maturity));
        }

        @Override
        public Formula bond(double time, double redemption) {
            return time < day
                    ? curve.bond(time, redemption)
                    : own.bond(time, redemption).times(factor(redemption) / factor(time));
        }

        @Override
        public double error() {
            return own.error();
        }
    }
}
