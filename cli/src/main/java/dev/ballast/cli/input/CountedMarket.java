package dev.ballast.cli.input;

import dev.ballast.discount.Market;
import dev.ballast.formula.Formula;
import dev.ballast.product.Payment;
import dev.ballast.product.Product;
import java.util.Map;

/**
 * A market of rates that are known in advance, and accrue by a day count that is not the model's clock.
 *
 * @param accruals from today, by the times on the clock that a trade's dates have
 */
record CountedMarket(Market market, Map<Double, Double> accruals) implements Market {
    static Product applyTo(Product product, Map<Double, Double> accruals) {
        return market -> {
            Market counted = new CountedMarket(market, accruals);
            return product.payments(counted).stream()
                    .map(payment -> new Payment(
                            payment.time(),
                            payment.amount()
                                    .times(counted.deflator(payment.time()).over(market.deflator(payment.time())))))
                    .toList();
        };
    }

    @Override
    public Formula deflator(double time) {
        return market.deflator(accruals.getOrDefault(time, time));
    }

    @Override
    public Formula bond(double time, double redemption) {
        return deflator(redemption).over(deflator(time));
    }
}
