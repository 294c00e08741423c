package dev.ballast.product;

import dev.ballast.discount.Market;
import java.util.List;

/** What a trade pays, per unit of notional. */
@FunctionalInterface
public interface Product {
    /** The payments, before discounting. The market gives future bond prices to the products that need them. */
    List<Payment> payments(Market market);
}
