package dev.ballast.discount;

import dev.ballast.algebra.internal.Polynomial;
import dev.ballast.discount.internal.RatesInTime;
import dev.ballast.formula.Formula;
import dev.ballast.formula.internal.Node;
import dev.ballast.formula.internal.Polynomials;
import dev.ballast.formula.internal.StateSpace;
import dev.ballast.model.Model;
import dev.ballast.moments.internal.Generator;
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
        ShortRate.checkHasNoAssets("state_price_density", model);
        StateSpace space = new StateSpace(model);
        Applied market = new Applied(space, space.resolve(density.node(), Double.POSITIVE_INFINITY), new HashSet<>());
        market.at(0);
        return market;
    }

    private record Applied(StateSpace space, Node density, Set<Double> checkedTimes) implements Market {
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
            Polynomial atMaturity = Polynomials.atTime(density, generator, maturity)
                    .orElseThrow(() -> new RefusalException(
                            "a bond's future price is known only if state_price_density is a polynomial in the state"));
            Polynomial expected = generator.expectation(atMaturity, time, maturity, Map.of());
            return Formula.ofNode(Polynomials.toNode(expected, space.dynamics()))
                    .at(time)
                    .over(now);
        }
    }
}
