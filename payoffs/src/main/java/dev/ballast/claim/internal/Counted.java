package dev.ballast.claim.internal;

import dev.ballast.discount.Market;
import dev.ballast.product.Payment;
import dev.ballast.product.Product;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/**
 * A product whose curve, given or fitted, accrues by a day count that is not the model's clock.
 *
 * @param accrual the years of interest from today to a time on the clock
 */
public record Counted(Product product, DoubleUnaryOperator accrual) implements Product {
    /** A product without its day count. */
    public static Product plain(Product product) {
        return product instanceof Counted counted ? counted.product : product;
    }

    /** The market as a product counts it. */
    public static Market market(Product product, Market market) {
        return product instanceof Counted counted ? AdjustedMarket.counting(market, counted.accrual) : market;
    }

    /** Another product, with the day count of the first. */
    public static Product like(Product product, Product other) {
        return product instanceof Counted counted ? new Counted(other, counted.accrual) : other;
    }

    @Override
    public List<Payment> payments(Market market) {
        AdjustedMarket counted = AdjustedMarket.counting(market, accrual);
        return new Discounting(counted)
                .payments(product).stream()
                        .map(payment -> new Payment(
                                payment.time(), payment.amount().times(counted.countedOverClock(payment.time()))))
                        .toList();
    }
}
