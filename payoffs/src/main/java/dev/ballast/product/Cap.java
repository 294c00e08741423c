package dev.ballast.product;

import dev.ballast.discount.Market;
import dev.ballast.formula.Formula;
import java.util.List;

/** Pays δ(L - K)⁺ at each period's end, with δ and L as in a {@link Swap}. The put is a floor, and pays δ(K - L)⁺. */
public record Cap(Option option, double strike, Periods periods) implements Product {
    @Override
    public List<Payment> payments(Market market) {
        return new Cashflows(periods.toCome().stream()
                        .map(period -> period.paying(option.gain(
                                        Formula.of(1), period.bond().times(1 + period.accrual() * strike))
                                .max(Formula.of(0))
                                .over(period.bond())))
                        .toList())
                .payments(market);
    }
}
