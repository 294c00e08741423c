package dev.ballast.product;

import static dev.ballast.refusal.RefusalException.require;

import dev.ballast.discount.Market;
import dev.ballast.formula.Formula;
import dev.ballast.formula.Schedule;
import java.util.List;

/** Pays Σ(ΔU)² / T - K at maturity, over its life of T years. The strike is a variance per year, in U's units squared. */
public record VarianceSwap(Formula underlying, double strike, Schedule schedule) implements Product {
    /** Checks the maturity. */
    public VarianceSwap {
        require(schedule.life() > 0, "maturity is 0; a variance swap needs one above 0");
    }

    @Override
    public List<Payment> payments(Market market) {
        return Payment.single(
                schedule.maturity(),
                underlying
                        .squaredChanges(schedule)
                        .over(Formula.of(schedule.life()))
                        .minus(Formula.of(strike)));
    }
}
