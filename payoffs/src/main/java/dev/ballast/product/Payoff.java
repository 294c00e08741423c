package dev.ballast.product;

import dev.ballast.discount.Market;
import dev.ballast.formula.Formula;
import dev.ballast.formula.Schedule;
import java.util.List;
import java.util.Map;

/** Pays any formula at maturity. */
public record Payoff(Formula amount, double maturity) implements Product {
    /** Reads a formula whose path functions are monitored continuously, such as {@code "max(avg(x1) - 0.1, 0)"}. */
    public static Payoff of(String formula, double maturity) {
        return new Payoff(Formula.parse(formula, Map.of(), Schedule.continuous(maturity)), maturity);
    }

    @Override
    public List<Payment> payments(Market market) {
        return Payment.single(maturity, amount);
    }
}
