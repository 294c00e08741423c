package dev.ballast.discount;

import dev.ballast.formula.Formula;
import dev.ballast.formula.internal.Graph;
import dev.ballast.formula.internal.Reading;
import dev.ballast.formula.internal.StateSpace;
import dev.ballast.model.Model;
import java.util.HashMap;
import java.util.Map;

/** A rule whose payments at each time are scaled by the curve's discount factor over the rule's own. */
record FittedRule(Discount rule, Curve curve) implements Discount {
    @Override
    public Market on(Model model, double accuracy) {
        Applied market = new Applied(rule.on(model, accuracy), curve, new StateSpace(model), new HashMap<>());
        // A rule without bond prices is refused at once, and not trade by trade.
        market.factor(curve.zeroRates().lastKey());
        return market;
    }

    private record Applied(Market own, Curve curve, StateSpace space, Map<Double, Double> factors) implements Market {
        private double factor(double time) {
            return factors.computeIfAbsent(time, key -> today(curve.deflator(time)) / today(own.bond(0, time)));
        }

        private double today(Formula price) {
            return Graph.value(price.node(), leaf -> space.atStart(space.inCoordinates(((Reading) leaf).argument())));
        }

        @Override
        public Formula deflator(double time) {
            return own.deflator(time).times(factor(time));
        }

        @Override
        public Formula deflatorOfCertainPayment(double time) {
            return curve.deflator(time);
        }

        @Override
        public Formula bond(double time, double redemption) {
            return own.bond(time, redemption).times(factor(redemption) / factor(time));
        }

        @Override
        public double error() {
            return own.error();
        }
    }
}
