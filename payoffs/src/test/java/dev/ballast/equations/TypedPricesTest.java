package dev.ballast.equations;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.ballast.discount.Discount;
import dev.ballast.formula.Formula;
import dev.ballast.model.BlackScholesModel;
import dev.ballast.model.CirModel;
import dev.ballast.model.FactorsModel;
import dev.ballast.model.HestonModel;
import dev.ballast.model.JacobiModel;
import dev.ballast.model.JacobiVolatilityModel;
import dev.ballast.pricing.Estimator;
import dev.ballast.pricing.Price;
import dev.ballast.pricing.Pricer;
import dev.ballast.product.BondOption;
import dev.ballast.product.Option;
import dev.ballast.product.Payoff;
import dev.ballast.product.Product;
import dev.ballast.product.Vanilla;
import dev.ballast.refusal.RefusalException;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.apache.commons.math3.analysis.integration.SimpsonIntegrator;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Typed models against formulas from the textbooks, and against values from finite differences. */
class TypedPricesTest {
    private static final NormalDistribution NORMAL = new NormalDistribution();
    private static final EquationsModel HYBRID = Typed.model(
            "r=0.03 s=100",
            "eta=0.02 rho=0.4",
            "ds = rate*s*dt + 0.2*s*dW1",
            "dr = 0.3*(0.04 - r)*dt + eta*dW2",
            "dW1*dW2 = rho*dt");
    private static final Discount SHORT_RATE = Discount.shortRate(HYBRID.formula("r"));

    private static double black(double forward, double strike, double deviation) {
        double d = Math.log(forward / strike) / deviation + deviation / 2;
        return forward * NORMAL.cumulativeProbability(d) - strike * NORMAL.cumulativeProbability(d - deviation);
    }

    private static double integral(DoubleUnaryOperator function, double to) {
        return new SimpsonIntegrator(1e-13, 1e-15, 3, 30).integrate(10_000_000, function::applyAsDouble, 0, to);
    }

    private static double duration(double years) {
        return -Math.expm1(-0.3 * years) / 0.3;
    }

    /** Merton (1973): Black's formula on the forward price, whose variance includes the bond's. */
    private static double merton(double bond) {
        return bond
                * black(
                        100 / bond,
                        110,
                        Math.sqrt(integral(
                                t -> 0.04 + 2 * 0.4 * 0.2 * 0.02 * duration(t) + Math.pow(0.02 * duration(t), 2), 5)));
    }

    @ParameterizedTest
    @EnumSource(
            value = Estimator.class,
            names = {"EXACT", "MLMC"})
    void anAssetDriftsAtACorrelatedShortRate(Estimator estimator) {
        Pricer pricer = Pricer.of(HYBRID).estimator(estimator).tolerance(0.1);
        double vasicek = Math.exp(-0.2 + 0.01 * duration(5) + 0.0002 * integral(t -> duration(t) * duration(t), 5));
        Typed.assertAgrees(pricer.discount(SHORT_RATE).price(Vanilla.call("x2", 110, 5)), merton(vasicek));
        Typed.assertAgrees(
                pricer.discount(SHORT_RATE.fittedTo(Map.of(1.0, 0.01, 5.0, 0.06)))
                        .price(Vanilla.call("x2", 110, 5)),
                merton(Math.exp(-0.3)));
    }

    @Test
    void aNamedAssetDoesSoToo() {
        Pricer pricer = Pricer.of(
                        FactorsModel.of(new BlackScholesModel(100, 0.2, 0.01), new CirModel(1, 0.05, 0.2, 0.02)))
                .discount(Discount.shortRate(Formula.parse("x2")))
                .tolerance(0.1);
        Typed.assertAgrees(pricer.estimator(Estimator.MLMC).price(Payoff.of("x1", 3)), 100 * Math.exp(-0.03));
    }

    @Test
    void aBarrierSeesTheInterestThatTheAssetHasEarned() {
        Map<Double, Double> curve = Map.of(1.0, 0.08);
        Product noTouch = Payoff.of("lowest(x2) > 90", 2);
        // By the reflection principle, for a drift of 6% in the log.
        double level = Math.log(0.9);
        double deviation = 0.2 * Math.sqrt(2);
        double chance = NORMAL.cumulativeProbability((0.12 - level) / deviation)
                - Math.exp(3 * level) * NORMAL.cumulativeProbability((0.12 + level) / deviation);
        Typed.assertAgrees(
                Pricer.of(HYBRID.with(Map.of("eta", 1e-6)))
                        .discount(SHORT_RATE.fittedTo(curve))
                        .tolerance(0.003)
                        .price(noTouch),
                Math.exp(-0.16) * chance);
    }

    @Test
    void theRateMayStandAnywhere() {
        EquationsModel bachelier = Typed.model("s=100", "", "ds = rate*s*dt + 15*dW");
        Price price = Pricer.of(bachelier)
                .discount(Discount.curve(Map.of(1.0, 0.01, 2.0, 0.05)))
                .greeks(true)
                .price(Typed.payoff(bachelier, "s^2", 2));
        DoubleUnaryOperator value = shift -> Math.exp(0.1 + 2 * shift)
                * (1e4
                        + 225
                                * (-Math.expm1(-2 * (0.01 + shift)) / (2 * (0.01 + shift))
                                        - Math.exp(-2 * (0.01 + shift))
                                                * Math.expm1(-2 * (0.09 + shift))
                                                / (2 * (0.09 + shift))));
        Typed.assertAgrees(price, value.applyAsDouble(0));
        assertThat(price.greeks().get("rho").value())
                .isCloseTo((value.applyAsDouble(1e-5) - value.applyAsDouble(-1e-5)) / 2e-5, withinPercentage(1e-3));
    }

    /** With a mean of 0, the square of Stein and Stein's volatility is Heston's variance. Two like variances add up to one. */
    @ParameterizedTest
    @ValueSource(doubles = {0.01, 1, 30})
    void riccatiEquationsAgreeWithHestonsFormula(double years) {
        Product call = Vanilla.call("x1", 100 * Math.exp(0.3 * Math.sqrt(years)), years);
        double heston = Pricer.of(new HestonModel(100, 0.04, 1, 0.36, 1.2, 0.6, 0))
                .price(call)
                .price();
        EquationsModel stein =
                Typed.model("s=100 y=0.2", "", "ds = y*s*dW1", "dy = -0.5*y*dt + 0.6*dW2", "dW1*dW2 = 0.6*dt");
        EquationsModel twice = Typed.model(
                "s=100 v=0.01 w=0.03",
                "",
                "ds = s*(sqrt(v)*dW1 + sqrt(w)*dW2)",
                "dv = (0.06 - v)*dt + 1.2*sqrt(v)*dW3",
                "dw = (0.3 - w)*dt + 1.2*sqrt(w)*dW4",
                "dW1*dW3 = 0.6*dt",
                "dW2*dW4 = 0.6*dt");
        Stream.of(stein, twice)
                .forEach(model -> Typed.assertAgrees(
                        Pricer.of(model).estimator(Estimator.EXACT).price(call), heston));
    }

    /** The true values are from finite differences. The sixteenth moments overflow, and in the last case the variance grows as exp(24t). */
    @ParameterizedTest
    @CsvSource({"2, 2, 3, 0.05, 0.0183703", "0.3, 1.5, 5, 1, 0.0109119", "20, 8, 1, 0.05, 0.0222523"})
    void aCallOnAPowerLawTail(double kappa, double sigma, double years, double strike, double truth) {
        EquationsModel garch =
                Typed.model("v=0.04", "k=" + kappa + " s=" + sigma, "dv = k*(0.05 - v)*dt + s*v*dW", "v >= 0");
        Typed.assertAgrees(Pricer.of(garch).tolerance(truth / 20).price(Vanilla.call("v", strike, years)), truth);
        assertThatThrownBy(() -> Pricer.of(garch).price(Payoff.of("exp(v)", years)))
                .hasMessageContaining("may be infinite");
    }

    /** Jourdain (2004): with a lognormal volatility, the asset is a martingale only if the correlation is not positive. */
    @Test
    void aStrictLocalMartingaleIsNotPricedByParity() {
        EquationsModel model = Typed.model(
                "s=100 y=0.3",
                "rho=-0.7",
                "ds = y*s*dW1",
                "dy = (0.3 - y)*dt + 1.5*y*dW2",
                "dW1*dW2 = rho*dt",
                "y >= 0");
        Typed.assertAgrees(Pricer.of(model).price(Payoff.of("s", 3)), 100);
        assertThatThrownBy(() -> Pricer.of(model.with(Map.of("rho", 0.7))).price(Vanilla.call("s", 100, 3)))
                .isInstanceOf(RefusalException.class);
    }

    /** The sum of two types is a band, whatever they exchange. Its upper edge has the ratio 0.11. */
    @ParameterizedTest
    @CsvSource({"0, 0.999999", "2, 0.99"})
    void aJumpBesideASideOfTheSimplex(double exchange, double level) {
        EquationsModel simplex = Typed.model(
                "x=0.5 y=0.2",
                "",
                "dx = (0.15 - 0.5*x + " + exchange + "*y)*dt + 1.5*sqrt(x*y)*dW1 + 1.5*sqrt(x*(1 - x - y))*dW2",
                "dy = (0.225 - 0.5*y - " + exchange + "*y)*dt - 1.5*sqrt(x*y)*dW1 + 1.5*sqrt(y*(1 - x - y))*dW3");
        Price band = Pricer.of(new JacobiModel(0.5, 0.75, 1.5, 0, 1, 0.7))
                .tolerance(0.002)
                .price(Payoff.of("x > " + level, 1));
        Pricer pricer = Pricer.of(simplex).tolerance(0.008);
        Price own = pricer.price(Typed.payoff(simplex, "x + y > " + level, 1));
        assertThat(own.isOk()).isTrue();
        assertThat(own.price()).isCloseTo(band.price(), within(4 * Math.hypot(own.rmse(), band.rmse())));
        assertThat(pricer.scheme("euler")
                        .maxWork(1e7)
                        .price(Typed.payoff(simplex, "x + y > 0.999999", 1))
                        .isOk())
                .isFalse();
        assertThatThrownBy(() -> pricer.price(Typed.payoff(simplex, "highest(x + y) < 1", 1)))
                .hasMessageContaining("very end");
    }

    @Test
    void aDensityMayHaveALognormalFactor() {
        EquationsModel model = Typed.model("m=1", "", "dm = 0.3*m*dW");
        Pricer pricer = Pricer.of(model)
                .discount(Discount.statePriceDensity(model.formula("exp(-0.04*t)*(1 + exp(-0.2*t)*m)")))
                .tolerance(1e-5);
        double constant = Math.exp(-0.12) - 0.82 * Math.exp(-0.04);
        double slope = 0.82 * Math.exp(-0.24) - Math.exp(-0.72);
        Typed.assertAgrees(
                pricer.price(new BondOption(Option.CALL, 0.82, 1, 3)),
                (black(slope, constant, 0.3) + constant - slope) / 2);
    }

    /** The true values are from dense collocation with a matrix exponential, and Lewis' integral. */
    @ParameterizedTest
    @CsvSource({
        "0.19, 16, 0.07, 3.6, -0.57, 0.0001, 1.5, 0.04, 1.4963021421",
        "0.04, 0.1, 0.05, 0.05, 0.5, 0.01, 0.5, 30, 44.8817733762",
        "0.04, 2, 0.04, 1, -0.97, 0.005, 0.2, 2, 8.1170605405"
    })
    void aCallOnJacobiVolatilityIsExact(
            double v0,
            double kappa,
            double theta,
            double sigma,
            double rho,
            double lower,
            double upper,
            double years,
            double truth) {
        Pricer pricer = Pricer.of(new JacobiVolatilityModel(100, v0, kappa, theta, sigma, rho, lower, upper, 0))
                .estimator(Estimator.EXACT);
        assertThat(pricer.price(Vanilla.call("s", 103, years)).price()).isCloseTo(truth, within(2e-8));
    }
}
