package dev.ballast.samples;

import dev.ballast.model.BallModel;
import dev.ballast.pricing.Price;
import dev.ballast.pricing.Pricer;
import dev.ballast.product.Vanilla;

/** The call of {@code jobs/call.yaml}, priced from Java. */
public final class PriceACall {
    private PriceACall() {}

    static Price price() {
        var model = BallModel.of(7, Math.sqrt(2), 0.7, 0.7);
        return Pricer.of(model).tolerance(5e-4).price(Vanilla.call("x1", 0.1, 1.0));
    }

    public static void main(String[] arguments) {
        Price price = price();
        System.out.printf("%.5f, with a root-mean-square error of %.5f%n", price.price(), price.rmse());
    }
}
