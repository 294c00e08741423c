package dev.ballast.pricing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.ballast.discount.Discount;
import dev.ballast.formula.Formula;
import dev.ballast.formula.Schedule;
import dev.ballast.mlmc.Estimate;
import dev.ballast.model.BlackScholesModel;
import dev.ballast.model.CirModel;
import dev.ballast.model.FactorsModel;
import dev.ballast.model.HestonModel;
import dev.ballast.model.JacobiVolatilityModel;
import dev.ballast.model.Model;
import dev.ballast.product.Barrier;
import dev.ballast.product.Bond;
import dev.ballast.product.BondOption;
import dev.ballast.product.Corridor;
import dev.ballast.product.Knock;
import dev.ballast.product.Lookback;
import dev.ballast.product.Option;
import dev.ballast.product.Payoff;
import dev.ballast.product.Product;
import dev.ballast.product.Touch;
import dev.ballast.product.Vanilla;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AssetsTest {
    private static final HestonModel TYPICAL = new HestonModel(100, 0.05, 1.5, 0.04, 0.6, -0.7, 0.01);
    private static final Pricer HESTON = Pricer.of(TYPICAL).discount(Discount.rate(0.03));
    private static final Formula S = Formula.parse("s");
    private static final NormalDistribution NORMAL = new NormalDistribution(null, 0, 1);

    private static double black(double forward, double strike, double variance) {
        double d = (Math.log(forward / strike) + variance / 2) / Math.sqrt(variance);
        return forward * NORMAL.cumulativeProbability(d)
                - strike * NORMAL.cumulativeProbability(d - Math.sqrt(variance));
    }

    private static double exact(Pricer pricer, Product product) {
        return pricer.estimator(Estimator.EXACT).price(product).price();
    }

    @ParameterizedTest
    @CsvSource({"0.2, 1, 100", "0.2, 0.003, 101", "0.05, 0.1, 60", "1.5, 30, 100", "0.3, 2, 900", "0.0001, 1, 103.05"})
    void aLognormalCallIsBlacks(double volatility, double maturity, double strike) {
        Pricer pricer = Pricer.of(new BlackScholesModel(100, volatility, 0.02)).discount(Discount.rate(0.05));
        assertThat(exact(pricer, Vanilla.call("s", strike, maturity)))
                .isCloseTo(
                        Math.exp(-0.05 * maturity)
                                * black(100 * Math.exp(0.03 * maturity), strike, volatility * volatility * maturity),
                        within(1e-9));
    }

    /** By Fourier inversion in another program. The put's bound on its tail passes a pole of the Riccati equation. */
    @Test
    void hestonsPricesAreTheKnownOnes() {
        assertThat(exact(HESTON, Vanilla.call("s", 100, 1))).isCloseTo(8.33494060286181, within(1e-8));
        assertThat(exact(HESTON, Vanilla.put("s", 75, 1))).isCloseTo(1.36444048164189, within(1e-8));
        assertThat(exact(HESTON, Payoff.of("max(s - at(s, 0.4), 0)", 1))).isCloseTo(5.64080022248548, within(1e-8));
        assertThat(exact(Pricer.of(new HestonModel(100, 0.04, 0.5, 0.04, 1, -0.9, 0)), Vanilla.call("s", 140, 10)))
                .isCloseTo(0.295774435797991, within(1e-8));
    }

    @ParameterizedTest
    @ValueSource(doubles = {-1, 0.3, 1})
    void withNoNoiseInTheVarianceAnAssetIsLognormal(double rho) {
        double truth = black(100, 105, 0.04 + 0.05 * (1 - Math.exp(-2)) / 2);
        Product call = Vanilla.call("s", 105, 1);
        for (double sigma : new double[] {0, 1e-7}) {
            Pricer pricer = Pricer.of(new HestonModel(100, 0.09, 2, 0.04, sigma, rho, 0))
                    .tolerance(0.05);
            assertThat(exact(pricer, call)).isCloseTo(truth, within(1e-5));
            Fixtures.assertAgrees(pricer.estimator(Estimator.MLMC).price(call), truth);
            Pricer banded = pricer.model(new JacobiVolatilityModel(100, 0.09, 2, 0.04, sigma, rho, 0.01, 0.16, 0));
            assertThat(exact(banded, call)).isCloseTo(truth, within(1e-5));
            Fixtures.assertAgrees(banded.estimator(Estimator.MLMC).price(call), truth);
        }
    }

    @Test
    void aContinuousBarrierFollowsTheReflectionPrinciple() {
        Pricer pricer = Pricer.of(new BlackScholesModel(100, 0.25, 0.02))
                .discount(Discount.rate(0.05))
                .tolerance(0.02);
        Fixtures.assertAgrees(
                pricer.price(new Barrier(Option.CALL, S, 105, Knock.OUT, Corridor.below(140), Fixtures.YEAR)),
                2.7275268826157);
        Fixtures.assertAgrees(
                pricer.price(new Lookback(Option.CALL, S, OptionalDouble.empty(), Fixtures.YEAR)), 19.2980879622696);
        assertThat(pricer.price(new Touch(S, Knock.OUT, Corridor.above(100), Fixtures.YEAR))
                        .price())
                .isZero();
    }

    @Test
    void anAssetDriftsAlongTheCurve() {
        Pricer pricer = Pricer.of(TYPICAL)
                .discount(Discount.curve(Map.of(0.5, 0.01, 2.0, 0.06)))
                .tolerance(0.05);
        Product average = Fixtures.payoff("avg(s)", new Schedule(2, List.of(0.5, 2.0)));
        double truth = 50 * (Math.exp(-0.12) + Math.exp(-0.02));
        assertThat(exact(pricer, average)).isCloseTo(truth, within(1e-10));
        Fixtures.assertAgrees(pricer.estimator(Estimator.MLMC).price(average), truth);
    }

    @Test
    void withFastTheLastPriceIsConditionedOnTheVariance() {
        Price price =
                HESTON.estimator(Estimator.MLMC).fast(true).tolerance(0.03).price(Vanilla.call("s", 100, 1));
        assertThat(price.reductions()).containsExactly("conditioning");
        Fixtures.assertAgrees(price, 8.33494060286181);
    }

    @Test
    void simulatedGreeksAreThoseOfTheExactPrice() {
        Product call = Vanilla.call("s", 100, 1);
        Map<String, Estimate> exact = HESTON.greeks(true).price(call).greeks();
        Map<String, Estimate> simulated = HESTON.greeks(true)
                .estimator(Estimator.MLMC)
                .tolerance(0.1)
                .price(call)
                .greeks();
        assertThat(exact).containsKeys("x1", "gamma_x1", "x2", "correlation", "dividend", "rho", "time_decay");
        exact.forEach((name, greek) -> assertThat(simulated.get(name).value())
                .as(name)
                .isCloseTo(
                        greek.value(),
                        within(4 * simulated.get(name).stdError()
                                + simulated.get(name).bias())));
        // A rate moves the forward as a spot does, and discounts the payment.
        assertThat(exact.get("rho").value()).isCloseTo(100 * exact.get("x1").value() - 8.33494060286181, within(1e-5));
    }

    @Test
    void timeDecaySolvesTheLognormalEquation() {
        Price price = Pricer.of(new BlackScholesModel(100, 0.2, 0.01))
                .discount(Discount.rate(0.05))
                .greeks(true)
                .price(Vanilla.put("s", 95, 2));
        Map<String, Estimate> greeks = price.greeks();
        assertThat(greeks.get("time_decay").value()
                        + 4 * greeks.get("x1").value()
                        + 200 * greeks.get("gamma_x1").value())
                .isCloseTo(0.05 * price.price(), within(1e-5));
    }

    @Test
    void aCallWithNoVarianceIsPricedAsItsPut() {
        Price price = Pricer.of(new HestonModel(100, 0.09, 0.5, 0.09, 1, 0.6, 0))
                .estimator(Estimator.MLMC)
                .tolerance(0.1)
                .price(Vanilla.call("s", 120, 5));
        Fixtures.assertAgrees(price, price.exact().orElseThrow());
    }

    @Test
    void whatTheSamplesCannotSeeIsNeverOk() {
        Product product = Payoff.of("sqrt(1 + s^2)", 30);
        Price price = Pricer.of(new BlackScholesModel(100, 1.2, 0))
                .tolerance(5)
                .maxWork(3e6)
                .price(product);
        assertThat(price.isOk()).isFalse();
        assertThat(price.rmse()).isGreaterThan(100 - price.price());
    }

    @Test
    void anInfiniteMeanIsRefused() {
        Pricer wild = Pricer.of(new HestonModel(100, 0.09, 0.5, 0.09, 1, 0.6, 0));
        assertThatThrownBy(() -> wild.price(Payoff.of("s^3", 5))).hasMessageContaining("may be infinite");
        assertThatThrownBy(() -> Pricer.of(new CirModel(1, 0.04, 0.5, 0.04)).price(Payoff.of("exp(20*x)", 2)))
                .hasMessageContaining("may be infinite");
    }

    @Test
    void aBondOnASumOfCirFactorsIsExact() {
        Model model = FactorsModel.of(new CirModel(0.8, 0.025, 0.1, 0.015), new CirModel(0.2, 0.02, 0.12, 0.015));
        Pricer pricer = Pricer.of(model)
                .discount(Discount.shortRate(Formula.parse("x1 + x2")))
                .tolerance(1e-4);
        assertThat(exact(pricer, new Bond(5))).isCloseTo(0.823615685910225, within(1e-12));
        Fixtures.assertAgrees(pricer.price(new BondOption(Option.CALL, 0.85, 1, 5)), 0.0129609456015034);
    }

    @Test
    void badParametersAndRatesThatAreNoPolynomialsAreRefusedByName() {
        assertThatThrownBy(() -> TYPICAL.with(Map.of("rho", 1.01))).hasMessageStartingWith("rho is 1.01");
        assertThatThrownBy(() -> TYPICAL.with(Map.of("spot", 0.0))).hasMessageStartingWith("spot is 0");
        assertThatThrownBy(() -> new JacobiVolatilityModel(1, 0.1, 1, 0.04, 1, 0, 0.01, 0.08, 0))
                .hasMessageStartingWith("v0 is 0.1");
        assertThatThrownBy(() -> HESTON.discount(Discount.shortRate(Formula.parse("sqrt(v)")))
                        .price(new Bond(1)))
                .hasMessageStartingWith("short_rate drives this model");
    }
}
