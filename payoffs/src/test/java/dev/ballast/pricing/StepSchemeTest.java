package dev.ballast.pricing;

import static com.google.common.base.Preconditions.checkState;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.ballast.discount.Discount;
import dev.ballast.model.BlackScholesModel;
import dev.ballast.model.HestonModel;
import dev.ballast.model.JacobiModel;
import dev.ballast.product.Corridor;
import dev.ballast.product.Knock;
import dev.ballast.product.Product;
import dev.ballast.product.Touch;
import dev.ballast.product.Vanilla;
import dev.ballast.scheme.Equation;
import dev.ballast.scheme.StepScheme;
import dev.ballast.study.Order;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class StepSchemeTest {
    private static final Pricer GILES =
            Pricer.of(new BlackScholesModel(1, 0.2, 0)).discount(Discount.rate(0.05));
    private static final Product CALL = Vanilla.call("s", 1, 1);

    /** Euler's step one path at a time, with a fault if one is asked for. */
    private record Own(String name) implements StepScheme {
        @Override
        public double strongOrder() {
            return 0.5;
        }

        @Override
        public double weakOrder() {
            return 1;
        }

        @Override
        public void step(Equation equation, double[] state, double h, double[] increments) {
            checkState(!name.equals("throwing"), "out of ideas");
            double[] drift = equation.drift(state);
            double[][] diffusion = equation.diffusion(state);
            for (int k = 0; k < state.length; k++) {
                state[k] += name.equals("undefined")
                        ? Double.NaN
                        : drift[k] * h + new ArrayRealVector(diffusion[k]).dotProduct(new ArrayRealVector(increments));
            }
        }
    }

    private static Pricer with(Pricer pricer, String name) {
        return pricer.addSchemes(List.of(new Own(name))).scheme(name);
    }

    @ParameterizedTest
    @CsvSource({"euler-maruyama, 1", "milstein, 2"})
    void theBaselinesHaveTheirTextbookRates(String scheme, double beta) {
        Order measured =
                Study.of(GILES.scheme(scheme), CALL).levels(8, 20_000).beta().orElseThrow();
        assertThat(measured.value()).isCloseTo(beta, within(2 * measured.halfWidth()));
    }

    /** One step of a year gives S = 1.05 + 0.2 Z, whose call is Bachelier's. */
    @Test
    void eulerStepsThePriceAndNotItsLog() {
        NormalDistribution normal = new NormalDistribution();
        Fixtures.assertAgrees(
                GILES.scheme("euler-maruyama").fixedRun(1, 1_000_000).price(CALL),
                Math.exp(-0.05) * (0.05 * normal.cumulativeProbability(0.25) + 0.2 * normal.density(0.25)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"euler-maruyama", "milstein"})
    void hestonWithPiecesOfInterestHasItsClosedForm(String scheme) {
        Pricer pricer = GILES.model(new HestonModel(1, 0.04, 5, 0.04, 0.25, -0.5, 0.01))
                .discount(Discount.curve(Map.of(0.3, 0.1, 1.0, 0.02)));
        Fixtures.assertAgrees(
                pricer.scheme(scheme).estimator(Estimator.MLMC).tolerance(5e-4).price(CALL),
                pricer.price(CALL).price());
    }

    @Test
    void aSchemeForOnePathGetsTheCouplingAndThePayoffs() {
        Fixtures.assertAgrees(
                with(Pricer.of(Fixtures.CALM), "mine").tolerance(2e-3).price(Vanilla.call("x1", 0.1, 1)),
                Fixtures.CALM_CALL);
        Pricer fixed =
                GILES.model(new JacobiModel(1, 7.8, 0.6, 7.75, 7.85, 7.79)).fixedRun(8, 512);
        Product barrier = new Touch(Fixtures.X1, Knock.OUT, Corridor.below(7.82), Fixtures.YEAR);
        assertThat(with(fixed, "mine").price(barrier).price())
                .isCloseTo(fixed.scheme("euler").price(barrier).price(), within(1e-6));
    }

    @Test
    void aFaultNamesItsScheme() {
        assertThatThrownBy(
                        () -> with(GILES, "throwing").estimator(Estimator.MLMC).price(CALL))
                .hasMessageContainingAll("scheme throwing", "out of ideas");
        assertThatThrownBy(
                        () -> with(GILES, "undefined").estimator(Estimator.MLMC).price(CALL))
                .hasMessageContaining("scheme undefined gave NaN");
        assertThatThrownBy(() -> with(GILES, "euler")).hasMessageContaining("must be new");
    }
}
