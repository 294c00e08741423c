package dev.ballast.product;

import static dev.ballast.refusal.RefusalException.require;

import dev.ballast.discount.Market;
import dev.ballast.formula.Formula;
import dev.ballast.formula.Schedule;
import dev.ballast.formula.internal.Builtin;
import dev.ballast.formula.internal.Nodes;
import java.util.List;

/** Pays √(Σ(Δlog U)² / T) - K at maturity, over its life of T years. The strike is a volatility per √year. */
public record VolatilitySwap(Formula underlying, double strike, Schedule schedule) implements Product {
    /** Checks the maturity. */
    public VolatilitySwap {
        require(schedule.life() > 0, "maturity is 0; a volatility swap needs one above 0");
    }

    @Override
    public List<Payment> payments(Market market) {
        Formula variance = Formula.ofNode(Nodes.apply(Builtin.LOG, underlying.node()))
                .squaredChanges(schedule)
                .over(Formula.of(schedule.life()));
        // A sum that has started is a difference of sums, which rounding may take below 0.
        return Payment.single(
                schedule.maturity(),
                Formula.ofNode(Nodes.apply(Builtin.SQRT, Nodes.apply(Builtin.ABS, variance.node())))
                        .minus(Formula.of(strike)));
    }
}
