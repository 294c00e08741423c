package dev.ballast.product;

import dev.ballast.discount.Market;
import dev.ballast.formula.Formula;
import dev.ballast.formula.Schedule;
import java.util.List;

/** Pays at maturity the share of the fixings, or of time, with lower ≤ U ≤ upper. */
public record RangeAccrual(Formula underlying, Corridor corridor, Schedule schedule) implements Product {
    @Override
    public List<Payment> payments(Market market) {
        return Payment.single(schedule.maturity(), corridor.holds(underlying).average(schedule));
    }
}
