import dev.ballast.model.BallModel;
import dev.ballast.pricing.Price;
import dev.ballast.pricing.Pricer;
import dev.ballast.product.Vanilla;
import java.util.List;

/** Prices a call, and checks that the libraries brought no command line and no logging backend. */
public final class Outside {
    private Outside() {}

    public static void main(String[] arguments) {
        Price price = Pricer.of(BallModel.of(7, Math.sqrt(2), 0.7, 0.7)).price(Vanilla.call("x1", 0.1, 1.0));
        if (!(Math.abs(price.price() - 0.0924019) < 4 * price.rmse())) {
            throw new AssertionError(price);
        }
        for (String unwanted : List.of("picocli/CommandLine", "ch/qos/logback/classic/Logger")) {
            if (Outside.class.getClassLoader().getResource(unwanted + ".class") != null) {
                throw new AssertionError(unwanted + " is on the class path");
            }
        }
        System.out.println("The outside project priced " + price.price());
    }
}
