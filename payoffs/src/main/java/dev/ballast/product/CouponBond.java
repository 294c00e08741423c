package dev.ballast.product;

import dev.ballast.discount.Market;
import dev.ballast.formula.Formula;
import java.util.List;
import java.util.stream.Stream;

/** Pays accrual × coupon at each period's end, and 1 at maturity. Its price includes the interest that has accrued. */
public record CouponBond(double coupon, Periods periods, double maturity) implements Product {
    @Override
    public List<Payment> payments(Market market) {
        return new Cashflows(Stream.concat(
                                periods.toCome().stream()
                                        .map(period -> period.paying(Formula.of(period.accrual() * coupon))),
                                Stream.of(Cashflows.Flow.of(List.of(maturity), Formula.of(1))))
                        .toList())
                .payments(market);
    }
}
