package dev.ballast.pricing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.ballast.formula.Formula;
import dev.ballast.formula.Schedule;
import dev.ballast.model.BallModel;
import dev.ballast.product.Payoff;
import dev.ballast.product.Product;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** What the tests of pricing share. */
public final class Fixtures {
    public static final BallModel CALM = BallModel.of(1, 0.5, 0.3, 0.2);
    public static final Formula X1 = Formula.parse("x1");
    public static final Schedule YEAR = Schedule.continuous(1);
    /** By the eigenfunction expansion of x1's law. */
    public static final double CALM_CALL = 0.126350556205951;

    private Fixtures() {}

    public static List<Trade> trades(Product... products) {
        return IntStream.range(0, products.length)
                .mapToObj(i -> Trade.of("t" + i, products[i]))
                .toList();
    }

    public static Product payoff(String formula, Schedule schedule) {
        return new Payoff(Formula.parse(formula, Map.of(), schedule), schedule.maturity());
    }

    /** Within four standard errors and the bias. */
    public static void assertAgrees(Price price, double truth) {
        assertThat(price.isOk()).as(price.estimate().notes().toString()).isTrue();
        assertThat(price.price())
                .isCloseTo(
                        truth,
                        within(4 * price.estimate().stdError()
                                + price.estimate().bias()
                                + 1e-10));
    }
}
