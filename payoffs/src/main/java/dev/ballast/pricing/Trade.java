package dev.ballast.pricing;

import static dev.ballast.refusal.RefusalException.require;

import dev.ballast.mlmc.Controller;
import dev.ballast.product.Product;
import java.util.OptionalDouble;

/**
 * An amount of a product.
 *
 * @param notional negative for a short position
 * @param tolerance the root-mean-square error allowed per unit of notional, in place of the pricer's
 */
public record Trade(String id, Product product, double notional, OptionalDouble tolerance) {
    /** Checks the numbers. */
    public Trade {
        require(Double.isFinite(notional), "notional is %s; it must be a finite number", notional);
        tolerance.ifPresent(Controller::checkTolerance);
    }

    /** One unit, priced to the pricer's tolerance. */
    public static Trade of(String id, Product product) {
        return new Trade(id, product, 1, OptionalDouble.empty());
    }

    /** This trade with a tolerance of its own. */
    public Trade withTolerance(double own) {
        return new Trade(id, product, notional, OptionalDouble.of(own));
    }
}
