package dev.ballast.product;

import dev.ballast.discount.Market;
import dev.ballast.formula.Formula;
import dev.ballast.formula.Schedule;
import java.util.List;

/** Pays the option on U's average at maturity. */
public record Asian(Option option, Formula underlying, double strike, Schedule schedule) implements Product {
    @Override
    public List<Payment> payments(Market market) {
        return Payment.single(schedule.maturity(), option.payoff(underlying.average(schedule), strike));
    }
}
