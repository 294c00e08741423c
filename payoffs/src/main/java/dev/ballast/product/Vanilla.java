package dev.ballast.product;

import dev.ballast.discount.Market;
import dev.ballast.formula.Formula;
import java.util.List;

/** Pays (U - K)⁺ or (K - U)⁺ at maturity. */
public record Vanilla(Option option, Formula underlying, double strike, double maturity) implements Product {
    /** A call on a formula of the state, such as {@code "x1"}. */
    public static Vanilla call(String underlying, double strike, double maturity) {
        return new Vanilla(Option.CALL, Formula.parse(underlying), strike, maturity);
    }

    /** A put on a formula of the state. */
    public static Vanilla put(String underlying, double strike, double maturity) {
        return new Vanilla(Option.PUT, Formula.parse(underlying), strike, maturity);
    }

    @Override
    public List<Payment> payments(Market market) {
        return Payment.single(maturity, option.payoff(underlying, strike));
    }
}
