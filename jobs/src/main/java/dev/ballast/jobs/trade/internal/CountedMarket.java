package dev.ballast.jobs.trade.internal;

import dev.ballast.discount.Market;
import dev.ballast.formula.Formula;
import dev.ballast.formula.internal.Graph;
import dev.ballast.product.Payment;
import dev.ballast.product.Product;
import java.util.function.DoubleUnaryOperator;

/**
 * A market whose curve, given or fitted, accrues by a day count that is not the model's clock.
 *
 * @param accrual the years of interest from today to a time on the clock
 */
record CountedMarket(Market market, DoubleUnaryOperator accrual) implements Market {
    static Product applyTo(Product product, DoubleUnaryOperator accrual) {
        return market -> {
            CountedMarket counted = new CountedMarket(market, accrual);
            return product.payments(counted).stream()
                    .map(payment -> new Payment(payment.time(), payment.amount().times(counted.ratio(payment.time()))))
                    .toList();
        };
    }

    /** The curve's discount factor by the day count, over that by the clock. Whatever they read of the path cancels. */
    private double ratio(double time) {
        return Graph.value(
                market.deflatorOfCertainPayment(accrual.applyAsDouble(time))
                        .over(market.deflatorOfCertainPayment(time))
                        .node(),
                reading -> 1);
    }

    @Override
    public Formula deflator(double time) {
        return market.deflator(time).times(ratio(time));
    }

    @Override
    public Formula bond(double time, double redemption) {
        return market.bond(time, redemption).times(ratio(redemption) / ratio(time));
    }
}
