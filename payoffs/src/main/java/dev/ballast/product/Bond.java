package dev.ballast.product;

import dev.ballast.discount.Market;
import dev.ballast.formula.Formula;
import java.util.List;

/** Pays 1 at maturity. */
public record Bond(double maturity) implements Product {
    @Override
    public List<Payment> payments(Market market) {
        return Payment.single(maturity, Formula.of(1));
    }
}
