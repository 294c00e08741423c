package dev.ballast.pricing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.ballast.discount.Discount;
import dev.ballast.equations.EquationsModel;
import dev.ballast.formula.Formula;
import dev.ballast.mlmc.Estimate;
import dev.ballast.model.BallModel;
import dev.ballast.model.BlackScholesModel;
import dev.ballast.model.HestonModel;
import dev.ballast.model.Model;
import dev.ballast.product.Payoff;
import dev.ballast.product.Product;
import dev.ballast.product.Vanilla;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Tangents, likelihood ratios and the backward equation, against differences of closed forms. */
class PathwiseGreeksTest {
    private static final Discount CURVE = Discount.curve(Map.of(0.01, 0.01, 0.25, 0.06, 0.5, 0.04, 2.0, 0.05));

    /** Every simulated Greek must be ok and right, and those that are named must be known to a fifth. */
    private static void assertAgreesWithClosedForm(Pricer pricer, String payoff, String... sharp) {
        Product product = Payoff.of(payoff, 0.5);
        Price exact = pricer.greeks(true).estimator(Estimator.EXACT).price(product);
        Map<String, Estimate> simulated =
                pricer.greeks(true).estimator(Estimator.MLMC).price(product).greeks();
        assertThat(simulated.keySet()).isEqualTo(exact.greeks().keySet()).contains(sharp);
        simulated.forEach((name, greek) -> {
            Estimate truth = exact.greeks().get(name);
            assertThat(greek.status()).as("%s %s", name, greek).isEqualTo(Estimate.Status.OK);
            assertThat(greek.value())
                    .as(name)
                    .isCloseTo(truth.value(), within(4 * greek.stdError() + greek.bias() + truth.bias()));
            if (List.of(sharp).contains(name)) {
                assertThat(greek.rmse()).as(name).isLessThan(Math.abs(truth.value()) / 5);
            }
        });
    }

    @Test
    void aJumpNextWeekHasItsGammaByALikelihoodRatio() {
        assertAgreesWithClosedForm(
                Pricer.of(new BlackScholesModel(100, 0.25, 0.02))
                        .discount(CURVE)
                        .tolerance(0.01),
                "(at(s, 0.02) > 103) + 0.5 * (s > 95)",
                "x1",
                "gamma_x1",
                "time_decay");
    }

    /** The density's value today moves with the spot. */
    @Test
    void aDensityInTheAssetTakesNoLikelihoodRatio() {
        Model model = EquationsModel.builder()
                .start("y", 1)
                .equation("dy = 0.02*y*dt + 0.2*y*dW")
                .build();
        Estimate delta = Pricer.of(model)
                .discount(Discount.statePriceDensity(Formula.parse("exp(-0.05*t)*x1")))
                .tolerance(0.01)
                .greeks(true)
                .price(Payoff.of("(at(x1, 0.1) > 0.95) + (x1 > 0.7)", 0.5))
                .greeks()
                .get("x1");
        double truth = Math.exp(-0.03 * 0.5) * (digitalDelta(0.95, 0.1) + digitalDelta(0.7, 0.5));
        assertThat(delta.status()).isEqualTo(Estimate.Status.OK);
        assertThat(delta.value()).isCloseTo(truth, within(4 * delta.stdError() + delta.bias()));
        assertThat(delta.rmse()).isLessThan(truth / 5);
    }

    /** Weighted by the asset, its logarithm has the drift 0.02 + 0.2^2 / 2. */
    private static double digitalDelta(double strike, double time) {
        double deviation = 0.2 * Math.sqrt(time);
        double score = (0.04 * time - Math.log(strike)) / deviation;
        return Math.exp(-score * score / 2) / Math.sqrt(2 * Math.PI) / deviation;
    }

    @Test
    void aSmoothPayoffHasTangents() {
        assertAgreesWithClosedForm(
                Pricer.of(BallModel.of(1, 0.5, 0.3, 0.2)).discount(CURVE).tolerance(5e-4),
                "avg(x1)^2 + x1 * x2",
                "kappa",
                "nu",
                "time_decay",
                "rho[3]");
    }

    /** No path of a small run falls inside so narrow a ramp, so its tangents would all be 0. */
    @Test
    @Tag("slow")
    void aSteepRampTakesNoTangent() {
        Map<String, Estimate> greeks = Pricer.of(Fixtures.CALM)
                .greeks(true)
                .tolerance(2e-3)
                .price(Payoff.of("min(max((x1 - 0.1) / 1e-7, 0), 1)", 1))
                .greeks();
        Estimate kappa = greeks.get("kappa");
        // The digital's, from its eigenfunction expansion.
        assertThat(kappa.value()).isCloseTo(-0.1471688, within(4 * kappa.stdError() + kappa.bias()));
        assertThat(kappa.rmse()).isLessThan(0.02);
    }

    @Tag("slow")
    @Test
    void timeDecayOnHestonHasItsMixedDerivative() {
        assertAgreesWithClosedForm(
                Pricer.of(new HestonModel(100, 0.06, 1.5, 0.04, 0.5, -0.7, 0.02))
                        .discount(Discount.rate(0.05))
                        .tolerance(2e-3),
                "(at(s, 0.1) > 108) + (s > 90)",
                "gamma_x1",
                "time_decay");
    }

    /** Delta moves the strike too, so the backward equation would miss the decay. */
    @Test
    void aPayoffThatRemembersTodayTakesAStepInTime() {
        assertAgreesWithClosedForm(
                Pricer.of(new BlackScholesModel(100, 0.25, 0.02)).tolerance(2e-3), "s > 1.2 * at(s, 0)", "time_decay");
    }

    @Test
    void pricesAreTheSameWithAndWithoutGreeks() {
        Pricer pricer = Pricer.of(Fixtures.CALM).tolerance(0.01).fast(true);
        List<Trade> trades = Fixtures.trades(IntStream.rangeClosed(1, 5)
                .mapToObj(k -> Vanilla.call("x1", 0.1, 0.2 * k))
                .toArray(Product[]::new));
        Valuation risk = pricer.greeks(true).price(trades);
        assertThat(risk.total()).isEqualTo(pricer.price(trades).total());
        Estimate delta = risk.prices().get(4).greeks().get("x1");
        assertThat(delta.value()).isCloseTo(0.1816016, within(4 * delta.stdError() + delta.bias()));
    }
}
