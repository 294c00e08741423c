package dev.ballast.pricing;

import dev.ballast.discount.Discount;
import dev.ballast.model.Model;
import dev.ballast.oracle.BackwardEquation;
import dev.ballast.product.Product;

/**
 * A trade whose true price is known by finite differences.
 *
 * @param description enough to write the trade as a job
 */
record HardTrade(
        String description,
        Model model,
        Discount discount,
        Product product,
        double tolerance,
        BackwardEquation.Solution truth) {
    /** Whether a price of 0 would be caught, and the solver's own error is too small to matter. */
    boolean isTelling() {
        return truth.value() > 6 * tolerance && truth.error() < tolerance / 10;
    }
}
