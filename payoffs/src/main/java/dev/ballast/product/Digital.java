package dev.ballast.product;

import dev.ballast.discount.Market;
import dev.ballast.formula.Formula;
import java.util.List;

/** Pays 1 at maturity if U is above the strike (call) or below it (put). */
public record Digital(Option option, Formula underlying, double strike, double maturity) implements Product {
    @Override
    public List<Payment> payments(Market market) {
        return Payment.single(
                maturity, option.gain(underlying, Formula.of(strike)).above(Formula.of(0)));
    }
}
