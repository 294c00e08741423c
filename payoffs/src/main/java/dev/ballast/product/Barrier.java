package dev.ballast.product;

import dev.ballast.discount.Market;
import dev.ballast.formula.Formula;
import dev.ballast.formula.Schedule;
import java.util.List;

/** Pays the option on U at maturity, if U did (in) or did not (out) touch an edge of the corridor. */
public record Barrier(
        Option option, Formula underlying, double strike, Knock knock, Corridor corridor, Schedule schedule)
        implements Product {
    @Override
    public List<Payment> payments(Market market) {
        return Payment.single(
                schedule.maturity(),
                option.payoff(underlying, strike).times(knock.pays(corridor.isUntouchedBy(underlying, schedule))));
    }
}
