package dev.ballast.product;

import dev.ballast.discount.Market;
import dev.ballast.formula.Formula;
import java.util.List;

/** The payer gets δ(L - fixed rate) at each period's end, where δ is the period's accrual and L its simple rate, fixed at its beginning. */
public record Swap(Swaption.Side side, double fixedRate, Periods periods) implements Product {
    @Override
    public List<Payment> payments(Market market) {
        return new Cashflows(periods.toCome().stream()
                        .map(period -> period.paying(Formula.of(1)
                                .over(period.bond())
                                .minus(Formula.of(1 + period.accrual() * fixedRate))
                                .times(side == Swaption.Side.PAYER ? 1 : -1)))
                        .toList())
                .payments(market);
    }
}
