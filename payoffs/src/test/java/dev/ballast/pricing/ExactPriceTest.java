package dev.ballast.pricing;

import static dev.ballast.pricing.Fixtures.CALM;
import static dev.ballast.pricing.Fixtures.X1;
import static dev.ballast.pricing.Fixtures.assertAgrees;
import static dev.ballast.pricing.Fixtures.payoff;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import dev.ballast.formula.Formula;
import dev.ballast.formula.Schedule;
import dev.ballast.model.BallModel;
import dev.ballast.product.Payoff;
import dev.ballast.product.Product;
import dev.ballast.product.Vanilla;
import dev.ballast.product.VarianceSwap;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ExactPriceTest {
    private static final Pricer EXACT = Pricer.of(CALM).estimator(Estimator.EXACT);

    @Test
    void datesAndIntegralsHaveTheirClosedForms() {
        assertThat(EXACT.price(Payoff.of("avg(x1)", 2)).price()).isCloseTo(0.15 * (1 - Math.exp(-2)), within(1e-13));
        assertThat(EXACT.price(Payoff.of("integral(t * x1)", 1)).price())
                .isCloseTo(0.3 * (1 - 2 / Math.E), within(1e-13));
        assertThat(EXACT.price(payoff("avg(exp(t) * x1)", new Schedule(1, List.of(0.9, 0.0, 0.13, 0.13))))
                        .price())
                .isCloseTo(0.3, within(1e-13));
        assertThat(EXACT.price(Payoff.of("at(x1, 0.25) * x1", 1)).price())
                .isCloseTo(
                        Math.exp(-0.75) * EXACT.price(Payoff.of("x1^2", 0.25)).price(), within(1e-13));
    }

    @Test
    void aSixthPowerOfTenFactorsIsThatOfOneDirection() {
        double[] spread = new double[10];
        Arrays.fill(spread, 0.2);
        double[] turned = new double[10];
        turned[0] = 0.2 * Math.sqrt(10);
        String sum = IntStream.rangeClosed(1, 10).mapToObj(k -> "x" + k).collect(joining("+", "(", ")^6"));
        assertThat(EXACT.model(BallModel.of(2, 0.6, spread))
                        .price(Payoff.of(sum, 1))
                        .price())
                .isCloseTo(
                        EXACT.model(BallModel.of(2, 0.6, turned))
                                .price(Payoff.of("1000 * x1^6", 1))
                                .price(),
                        within(1e-10));
    }

    @Test
    void aPolynomialTooLargeToHoldIsSimulatedOrRefused() {
        Product huge = Payoff.of(
                IntStream.rangeClosed(1, 30).mapToObj(k -> "x" + k).collect(joining("+", "((", ") / 30)^12")), 1);
        Pricer pricer = Pricer.of(BallModel.of(2, 0.2, new double[30])).tolerance(1e-2);
        assertThat(pricer.price(huge).estimator()).isEqualTo(Estimator.MLMC);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> pricer.estimator(Estimator.EXACT).price(huge))
                .withMessageContaining("limit");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> EXACT.price(Vanilla.call("x1", 0.1, 1)))
                .withMessageContaining("not a polynomial");
    }

    static List<Product> polynomials() {
        return List.of(
                new VarianceSwap(X1, 0, Schedule.evenly(252, 1)),
                new VarianceSwap(Formula.parse("x1 * x2 + t"), 0, new Schedule(1, List.of(0.2, 0.7))),
                new VarianceSwap(Formula.parse("radius^2"), 0, Fixtures.YEAR),
                payoff("avg(x1)^2", Schedule.evenly(50, 1)),
                Payoff.of("integral(x1 * x2) * at(x1, 0.37)", 1));
    }

    @ParameterizedTest
    @MethodSource("polynomials")
    void simulationAgreesAndShowsTheExactValue(Product product) {
        Price price = Pricer.of(CALM).estimator(Estimator.MLMC).tolerance(3e-4).price(product);
        assertThat(price.estimate().levels()).isNotEmpty();
        assertAgrees(price, price.exact().orElseThrow());
    }

    @Property(tries = 12, seed = "2")
    void theSchemeAgreesWithTheMomentsOfRandomModels(@ForAll long seed) {
        Random random = new Random(seed);
        int size = 2 + random.nextInt(3);
        double[][] spin = new double[size][size];
        spin[0][size - 1] = 2 * random.nextDouble();
        spin[size - 1][0] = -spin[0][size - 1];
        double nu = 0.2 + random.nextDouble();
        BallModel model = BallModel.of(
                        nu * nu * (1 + 5 * random.nextDouble()),
                        nu,
                        random.doubles(size, -0.5, 0.5).toArray())
                .withDriftRotation(spin)
                .withNoiseRotations(spin);
        Price price = Pricer.of(model)
                .estimator(Estimator.MLMC)
                .tolerance(2e-3)
                .price(Payoff.of("x1 + x1 * x2 + radius^4", 0.1 + random.nextDouble()));
        assertAgrees(price, price.exact().orElseThrow());
    }
}
