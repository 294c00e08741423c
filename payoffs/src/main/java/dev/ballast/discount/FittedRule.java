package dev.ballast.discount;

import dev.ballast.discount.internal.RatesInTime;
import dev.ballast.formula.Formula;
import dev.ballast.formula.internal.Graph;
import dev.ballast.formula.internal.Node;
import dev.ballast.formula.internal.Nodes;
import dev.ballast.formula.internal.Reading;
import dev.ballast.formula.internal.StateSpace;
import dev.ballast.model.Model;
import dev.ballast.refusal.RefusalException;
import java.util.HashMap;
import java.util.Map;

/** A rule whose payments at each time are scaled by the curve's discount factor over the rule's own. */
record FittedRule(Discount rule, Curve curve) implements Discount, RatesInTime {
    @Override
    public double firstCurvePoint() {
        return curve.firstCurvePoint();
    }

    @Override
    public Node formula() {
        return ((RatesInTime) rule).formula();
    }

    @Override
    public Market on(Model model, double accuracy) {
        Applied market = new Applied(rule.on(model, accuracy), curve, new StateSpace(model), 0, new HashMap<>());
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
            implements Market {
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
