package dev.ballast.product;

import dev.ballast.discount.Market;
import dev.ballast.formula.Formula;
import dev.ballast.formula.Schedule;
import java.util.List;

/** Pays 1 at maturity, if U did (in: a touch) or did not (out: a no-touch) touch an edge of the corridor. */
public record Touch(Formula underlying, Knock knock, Corridor corridor, Schedule schedule) implements Product {
    @Override
    public List<Payment> payments(Market market) {
        return Payment.single(schedule.maturity(), knock.pays(corridor.isUntouchedBy(underlying, schedule)));
    }
}
