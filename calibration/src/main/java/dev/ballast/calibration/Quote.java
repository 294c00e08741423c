package dev.ballast.calibration;

import static com.google.common.base.Preconditions.checkArgument;

import dev.ballast.pricing.Trade;

/**
 * A trade's quoted price per unit of notional.
 *
 * @param weight multiplies its squared residual; 0 leaves it out of the fit, and still reprices it
 */
public record Quote(Trade trade, double price, double weight) {
    /** Checks the numbers. */
    public Quote {
        checkArgument(Double.isFinite(price), "quote is %s; it must be a finite number", price);
        checkArgument(
                Double.isFinite(weight) && weight >= 0, "weight is %s; it must be a finite number, 0 or more", weight);
    }
}
