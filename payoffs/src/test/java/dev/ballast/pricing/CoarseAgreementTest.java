package dev.ballast.pricing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.ballast.discount.Discount;
import dev.ballast.formula.Formula;
import dev.ballast.formula.Schedule;
import dev.ballast.mlmc.Estimate;
import dev.ballast.model.BallModel;
import dev.ballast.model.CirModel;
import dev.ballast.model.JacobiModel;
import dev.ballast.product.Bond;
import dev.ballast.product.Corridor;
import dev.ballast.product.Knock;
import dev.ballast.product.Payoff;
import dev.ballast.product.Product;
import dev.ballast.product.Swaption;
import dev.ballast.product.Touch;
import dev.ballast.product.Vanilla;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Trades on which every coarse level gives the same wrong answer. The true values are from the noncentral chi-square law, or
 * from the backward equation by finite differences.
 */
class CoarseAgreementTest {
    private static final Pricer CIR = Pricer.of(new CirModel(0.5, 0.04, 0.1, 0.04));
    private static final double BELOW_0043 = 0.000976135666;

    @ParameterizedTest
    @CsvSource({
        "x < 0.0043, 2e-4, 0.000976135666",
        "'max(x - 0.04, 0) + 100 * (x < 0.003)', 6e-3, 0.0333237687",
        "'max(1 - x / 0.02, 0)^24', 6e-6, 2.3966e-5",
        "'(at(x, 2) > 0.06) * (x < 0.012)', 2e-4, 1.0558e-3",
        "avg(x <= 0.0043), 1e-4, 5.6189e-4"
    })
    void aTailThatCoarsePathsCannotReachIsFound(String payoff, double tolerance, double truth) {
        assertFound(CIR.tolerance(tolerance).price(Payoff.of(payoff, 4)), truth);
    }

    @Test
    void soItIsInsideAPluginBesideACommonJump() {
        Formula both = Formula.function(
                "both",
                true,
                x -> (x[0] < 0.0043 ? 1 : 0) + (x[0] > 0.0043 && x[0] < 0.04 ? 1e-2 : 0),
                List.of(Fixtures.X1));
        double common =
                CIR.tolerance(2e-3).price(Payoff.of("0.0043 < x < 0.04", 4)).price();
        assertFound(CIR.tolerance(2e-4).price(new Payoff(both, 4)), BELOW_0043 + 1e-2 * common);
    }

    @Test
    void soItIsFromAStartOnTheEdge() {
        assertFound(
                Pricer.of(new CirModel(0.5, 0.04, 0.3, 0))
                        .fast(true)
                        .tolerance(4e-4)
                        .price(Payoff.of("x > 0.05", 0.25)),
                0.0017011768);
    }

    @Test
    void aBarrierMovesOntoTheArgumentOfItsFunction() {
        Fixtures.assertAgrees(
                Pricer.of(new CirModel(2, 0.04, 0.33, 0.04))
                        .tolerance(0.01)
                        .price(new Touch(Formula.parse("1 / x"), Knock.IN, Corridor.above(5), Schedule.continuous(20))),
                0.341425909);
        Fixtures.assertAgrees(
                Pricer.of(new CirModel(1.5, 0.04, 0.5, 0.04))
                        .tolerance(0.01)
                        .price(new Touch(Formula.parse("log(x)"), Knock.IN, Corridor.below(-2), Fixtures.YEAR)),
                0.306670804);
        Fixtures.assertAgrees(
                Pricer.of(new JacobiModel(50, 0, 3, -1, 1, 0))
                        .tolerance(0.1)
                        .price(Payoff.of("lowest(50 * exp(4 * x))", 1)),
                2.5103);
    }

    @ParameterizedTest
    @ValueSource(strings = {"highest(radius) < 0.97", "highest(x1^2 + x2^2) < 0.9409"})
    void aBarrierThatEveryCoarsePathTouchesIsNotTakenForCertain(String payoff) {
        Price price = Pricer.of(BallModel.of(7, 1.4, 0.3, 0.3))
                .tolerance(0.06)
                .maxWork(2e7)
                .price(Payoff.of(payoff, 30));
        assertThat(price.price()).isCloseTo(0.508810049, within(4 * price.rmse()));
        assertThat(price.price()).isGreaterThan(0.25);
    }

    /** On a long step the scheme's rotations leak into the radius, by far more than its own noise. */
    @Test
    void levelsWhosePathsComeNoCloserAreNotConvergence() {
        Price price = Pricer.of(BallModel.of(0.05, 0.02, 0.8, 0).withNoiseRotations(new double[][] {{0, -3}, {3, 0}}))
                .tolerance(0.01)
                .maxWork(2e7)
                .price(new Touch(Fixtures.X1, Knock.IN, Corridor.above(-0.78), Fixtures.YEAR));
        assertThat(price.isOk()).isFalse();
    }

    /** Each of seven levels adds about half a tolerance. A mean of n squared normal errors has a standard error of √(2/n). */
    @Test
    void aLongRunOfSmallMeansIsNotLostInTheirNoise() {
        Pricer pricer = Pricer.of(new JacobiModel(1.972080679, 0.356731347, 1.283310653, 0, 1, 0.395209415))
                .tolerance(0.02);
        Product noTouch =
                new Touch(Fixtures.X1, Knock.OUT, Corridor.above(0.006785371), Schedule.continuous(2.311597189));
        double meanSquare = IntStream.range(0, 8)
                .mapToDouble(seed -> Math.pow((pricer.seed(seed).price(noTouch).price() - 0.385431) / 0.02, 2))
                .average()
                .orElseThrow();
        assertThat(meanSquare).isLessThan(1 + 3 * Math.sqrt(2.0 / 8));
    }

    @Test
    void aShortRateMayHaveAFloor() {
        Fixtures.assertAgrees(
                Pricer.of(new JacobiModel(0.2, 0.03, 0.3, -0.01, 0.12, -0.005))
                        .discount(Discount.shortRate(Formula.parse("max(x, 0)")))
                        .tolerance(1e-4)
                        .price(new Swaption(Swaption.Side.PAYER, 0.01, 1, List.of(2.0, 3.0, 4.0, 5.0, 6.0))),
                0.0159432367);
    }

    @Test
    void aCirBondIsExactAndSoAreItsGreeks() {
        Pricer pricer = Pricer.of(new CirModel(0.1, 0.04, 0.2, 0.001)).discount(Discount.shortRate(Fixtures.X1));
        Price bond = pricer.greeks(true).price(new Bond(30));
        assertThat(bond.estimator()).isEqualTo(Estimator.EXACT);
        assertThat(bond.price()).isCloseTo(0.592195541, within(1e-9));
        double grown = Math.expm1(0.3 * 30);
        assertThat(bond.greeks().get("x1").value())
                .isCloseTo(-2 * grown / (0.4 * grown + 0.6) * bond.price(), within(1e-7));
        assertThat(pricer.tolerance(0.01).price(Payoff.of("x > 0.01", 1)).estimator())
                .isEqualTo(Estimator.MLMC);
    }

    @Test
    void aGreeksStepShrinksToTheWidthOfAFeature() {
        assertGreek(
                Pricer.of(new CirModel(0.2, 0.05, 0.05, 0.005))
                        .tolerance(5e-6)
                        .greeks(true)
                        .price(Vanilla.call("x", 0.0052, 0.02))
                        .greeks()
                        .get("kappa"),
                0.00043183);
        assertGreek(
                Pricer.of(new CirModel(0.3, 0.04, 0.1, 0.03))
                        .tolerance(0.02)
                        .greeks(true)
                        .price(new Touch(
                                Fixtures.X1,
                                Knock.OUT,
                                Corridor.above(0.0295),
                                new Schedule(3.003, List.of(0.003, 1.003, 2.003, 3.003))))
                        .greeks()
                        .get("x1"),
                116.341);
    }

    private static void assertGreek(Estimate greek, double truth) {
        assertThat(greek.value()).isCloseTo(truth, within(3 * greek.rmse()));
        assertThat(greek.rmse()).isLessThan(Math.abs(truth) / 4);
    }

    /** The missing part is about five tolerances or more. */
    private static void assertFound(Price price, double truth) {
        assertThat(price.isOk()).isTrue();
        assertThat(price.price()).isCloseTo(truth, within(3.5 * price.rmse()));
    }
}
