package dev.ballast.pricing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.ballast.mlmc.Estimate;
import dev.ballast.model.CirModel;
import dev.ballast.model.FactorsModel;
import dev.ballast.model.HestonModel;
import dev.ballast.model.JacobiModel;
import dev.ballast.model.Model;
import dev.ballast.product.Payoff;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Blocks are independent, so a product of their payoffs is worth the product of what each is worth alone. */
class FactorsTest {
    private static final Model BAND = new JacobiModel(1.2, 0.35, 0.7, 0, 0.8, 0.6);
    private static final Model RATE = new CirModel(1, 0.04, 0.35, 0.05);
    private static final Model ALL = FactorsModel.of(BAND, Fixtures.CALM, RATE);

    private static Price alone(Model model, String payoff, double tolerance) {
        return Pricer.of(model).seed(2).tolerance(tolerance).price(Payoff.of(payoff, 1));
    }

    @Test
    void eachBlockTakesItsOwnScheme() {
        Price price = Pricer.of(ALL).price(Payoff.of("max(x2 - 0.1, 0)", 1));
        assertThat(price.scheme()).contains("lamperti+semi-implicit+chi-square");
        Fixtures.assertAgrees(price, Fixtures.CALM_CALL);
    }

    @Test
    void aPolynomialIsExact() {
        assertThat(Pricer.of(ALL)
                        .price(Payoff.of("x1^2 * avg(x2 * x3) * x4^3", 1))
                        .price())
                .isCloseTo(
                        alone(BAND, "x^2", 1).price()
                                * alone(Fixtures.CALM, "avg(x1 * x2)", 1).price()
                                * alone(RATE, "x^3", 1).price(),
                        within(1e-16));
    }

    @Tag("slow")
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aBarrierWatchesItsOwnBlock(boolean fast) {
        Price together = Pricer.of(ALL)
                .fast(fast)
                .tolerance(4e-3)
                .price(Payoff.of("(highest(x2^2 + x3^2) < 0.5) * (x1 > 0.4)", 1));
        Price ball = alone(Fixtures.CALM, "highest(radius^2) < 0.5", 3e-3);
        Price band = alone(BAND, "x > 0.4", 3e-3);
        assertThat(together.price())
                .isCloseTo(
                        ball.price() * band.price(),
                        within(4 * Math.hypot(together.rmse(), Math.hypot(ball.rmse(), band.rmse()))));
    }

    @Test
    void aTieIsSettledByItsOwnBlock() {
        Model still = new CirModel(1, 0.04, 0, 0.05);
        assertThat(Pricer.of(FactorsModel.of(still, new CirModel(0.05, 0.02, 0.5, 0.02)))
                        .price(Payoff.of("x2 > 0", 2))
                        .price())
                .isEqualTo(1);
    }

    @Test
    void aParameterIsNamedByItsBlock() {
        assertThat(ALL.with(Map.of("x3", 0.1, "kappa.3", 2.0)))
                .isEqualTo(
                        FactorsModel.of(BAND, Fixtures.CALM.with(Map.of("x2", 0.1)), RATE.with(Map.of("kappa", 2.0))));
        Map<String, Estimate> greeks =
                Pricer.of(ALL).greeks(true).price(Payoff.of("x1 + x4", 1)).greeks();
        assertThat(greeks.get("theta.1").value()).isCloseTo(-Math.expm1(-1.2), within(1e-9));
        assertThat(greeks.get("x4").value()).isCloseTo(Math.exp(-1), within(1e-9));
        assertThat(greeks.get("kappa.2").value()).isCloseTo(0, within(1e-9));
    }

    /** Both paths of a correction agree exactly on such a block, which is no sign of a feature that they miss. */
    @Test
    void aCurvedPayoffOnAnExactBlockNeedsNoFineLevel() {
        String payoff = "max(exp(-5 * x4) - 0.8, 0)";
        Price together = Pricer.of(ALL).tolerance(1e-4).maxWork(3e7).price(Payoff.of(payoff, 1));
        Price rate = alone(RATE, payoff.replace("x4", "x"), 1e-4);
        assertThat(together.isOk()).isTrue();
        assertThat(together.price()).isCloseTo(rate.price(), within(4 * Math.hypot(together.rmse(), rate.rmse())));
    }

    @Test
    void anIndependentFactorAddsNothingToAnAssetsTail() {
        Price price = Pricer.of(
                        FactorsModel.of(new CirModel(1, 0.04, 0.2, 0.04), new HestonModel(100, 0.04, 1, 0.04, 1, 0, 0)))
                .estimator(Estimator.MLMC)
                .tolerance(0.1)
                .maxWork(5e7)
                .price(Payoff.of("x1 * x2", 1));
        assertThat(price.isOk()).isTrue();
        assertThat(price.price()).isCloseTo(4, within(4 * price.rmse()));
    }
}
