package dev.ballast.pricing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.ballast.discount.Discount;
import dev.ballast.formula.Formula;
import dev.ballast.formula.Schedule;
import dev.ballast.model.BallModel;
import dev.ballast.model.CirModel;
import dev.ballast.model.JacobiModel;
import dev.ballast.oracle.BackwardEquation;
import dev.ballast.oracle.Contract;
import dev.ballast.oracle.Factor;
import dev.ballast.product.Corridor;
import dev.ballast.product.Knock;
import dev.ballast.product.Payoff;
import dev.ballast.product.Touch;
import java.util.List;
import java.util.stream.Stream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Payoffs with a detail that every coarse level misses. */
class FineDetailTest {
    private static final Pricer BAND = Pricer.of(new JacobiModel(2, 0.5, 0.6, 0, 1, 0.3));
    private static final Pricer STICKY =
            Pricer.of(new CirModel(0.05, 0.02, 0.5, 0.02)).tolerance(0.02);

    private static double mean(double time) {
        return 0.5 - 0.2 * Math.exp(-2 * time);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "50 * (0.52 < t < 0.54)",
                "100 * max(0, 1 - 100 * abs(t - 0.53))",
                "exp(-((t - 0.53) / 0.002)^2) / 0.0035449077"
            })
    void aShortWindowInTimeIsSeen(String weight) {
        Fixtures.assertAgrees(BAND.tolerance(3e-3).price(Payoff.of("integral(x * " + weight + ")", 1)), mean(0.53));
    }

    @Test
    void soIsOneAmongManyFixings() {
        Fixtures.assertAgrees(
                BAND.tolerance(3e-3)
                        .estimator(Estimator.MLMC)
                        .price(Fixtures.payoff("100 * avg(x * (0.525 < t < 0.535))", Schedule.evenly(100, 1))),
                mean(0.53));
    }

    @Test
    void soIsATurnOfTheYearInAShortRate() {
        Fixtures.assertAgrees(
                BAND.tolerance(2e-4)
                        .discount(Discount.shortRate(Formula.parse("0.02 + 0.5 * (0.98 < t < 1)")))
                        .price(Payoff.of("1", 5)),
                Math.exp(-0.11));
    }

    @Test
    void theStateIsNeverOnAnEdgeThatItOnlyVisits() {
        assertThat(STICKY.price(Payoff.of("x > 0", 2)).price()).isEqualTo(1);
        Pricer loose = Pricer.of(new JacobiModel(0.2, 7.8, 2, 7.75, 7.85, 7.8));
        assertThat(loose.price(Payoff.of("avg(x <= 7.75)", 1)).price()).isZero();
        assertThat(loose.price(Payoff.of("100 * (x - 7.75) >= 10", 1)).price()).isZero();
        assertThatThrownBy(() -> BAND.price(Payoff.of("sqrt(x - 0.5) > 0", 1))).hasMessageContaining("no value");
    }

    /** The true value is from the noncentral chi-square law. */
    @Test
    void aJumpNearSuchAnEdgeIsResolvedOrRefused() {
        Fixtures.assertAgrees(STICKY.price(Payoff.of("x > 1e-3", 2)), 0.10863);
        assertThatThrownBy(() -> STICKY.scheme("euler").price(Payoff.of("x > 1e-12", 2)))
                .hasMessageContaining("very near an edge");
    }

    /** The true value is from the backward equation of the radius, by finite differences. */
    @Tag("slow")
    @Test
    void aSmallDiscIsNotTakenForALine() {
        Fixtures.assertAgrees(
                Pricer.of(BallModel.of(1, 0.5, 0.3, 0))
                        .seed(2)
                        .tolerance(0.02)
                        .price(Payoff.of("lowest(radius) > 0.001", 1)),
                0.81339);
    }

    @Tag("slow")
    @Test
    void norIsItByANoTouch() {
        Fixtures.assertAgrees(
                Pricer.of(BallModel.of(1, 0.5, 0.3, 0))
                        .fast(true)
                        .tolerance(0.02)
                        .price(new Touch(Formula.parse("radius"), Knock.OUT, Corridor.above(0.001), Fixtures.YEAR)),
                0.81339);
    }

    /** The true value is the chance of reaching 0.5, by finite differences. */
    @Tag("slow")
    @Test
    void aPathThatCrossesAThinStripHasBeenInIt() {
        Fixtures.assertAgrees(BAND.tolerance(0.03).price(Payoff.of("highest(0.5 < x < 0.502)", 0.5)), 0.57804);
        assertThatThrownBy(() -> BAND.price(Payoff.of("highest(x == 0.5)", 0.5)))
                .hasMessageContaining("single point");
    }

    @Test
    void aStartOnTheEdgeIsSeenThere() {
        Pricer pricer = Pricer.of(new JacobiModel(1, 0.5, 0.5, 0, 1, 0));
        assertThat(pricer.price(Payoff.of("lowest(x) <= 0", 1)).price()).isEqualTo(1);
        assertThat(pricer.price(Fixtures.payoff("avg(x <= 0)", new Schedule(1, List.of(0.0, 1.0))))
                        .price())
                .isEqualTo(0.5);
        assertThat(Pricer.of(BallModel.of(1, 0.5, 0.6, 0.8))
                        .price(Payoff.of("highest(radius) >= 1", 1))
                        .price())
                .isEqualTo(1);
    }

    @Test
    void aTouchOfTheEdgeThatCannotBeToldIsRefused() {
        Pricer circle =
                Pricer.of(BallModel.of(0, 0, 0.6, 0.8).withNoiseRotations(new double[][] {{0, -0.8}, {0.8, 0}}));
        Stream.<ThrowingCallable>of(
                        () -> circle.price(Payoff.of("radius >= 1", 1)),
                        () -> circle.price(new Touch(Fixtures.X1, Knock.IN, Corridor.below(1), Fixtures.YEAR)),
                        () -> Pricer.of(BallModel.of(0, 1, 0.3, 0.2)).price(Payoff.of("radius >= 1", 1)),
                        () -> STICKY.price(Payoff.of("lowest(x) <= 0", 1)))
                .forEach(pricing -> assertThatThrownBy(pricing).hasMessageContaining("very end"));
    }

    /** The true value is from the noncentral chi-square law. */
    @Test
    void aJumpWhoseSizeIsTheStateIsRightWhenFast() {
        Fixtures.assertAgrees(
                Pricer.of(new CirModel(1, 1, 0.5, 1)).fast(true).tolerance(2e-3).price(Payoff.of("x * (x > 1)", 1)),
                0.58954);
    }

    @Test
    void aPoleIsWarnedOf() {
        Pricer pricer = Pricer.of(new CirModel(1, 0.04, 0.25, 0.04)).seed(2).tolerance(4);
        assertThat(pricer.price(Payoff.of("1 / x", 1)).estimate().notes().toString())
                .contains("finite variance");
        assertThat(pricer.price(Payoff.of("1 / (1 + x)", 1)).estimate().notes().toString())
                .doesNotContain("finite variance");
    }

    @ParameterizedTest
    @ValueSource(strings = {"U^8", "U^20", "avg(U)^6 * U", "integral(U)^4 * at(U, 0.5)^3"})
    void anExactPriceKeepsItsDigitsOnABandFarFromZero(String payoff) {
        Price far = Pricer.of(new JacobiModel(3, 7.78, 1.3, 7.75, 7.85, 7.79))
                .price(Payoff.of(payoff.replace("U", "((x - 7.8) * 20)"), 1));
        Price centred =
                Pricer.of(new JacobiModel(3, -0.4, 1.3, -1, 1, -0.2)).price(Payoff.of(payoff.replace("U", "x"), 1));
        assertThat(far.estimator()).isEqualTo(Estimator.EXACT);
        assertThat(far.price()).isCloseTo(centred.price(), within(1e-10));
    }

    @Test
    void aFormulaThatCancelsItsOwnDigitsHasNoExactPrice() {
        assertThatThrownBy(() -> Pricer.of(new JacobiModel(3, 7.78, 1.3, 7.75, 7.85, 7.79))
                        .estimator(Estimator.EXACT)
                        .price(Payoff.of("(x + 1e4)^4 - (x + 1e4)^3 * x - 1e4 * (x + 1e4)^3", 1)))
                .hasMessageContaining("rounding");
    }

    @Test
    void pathsWithinRoundingOfOneEdgeDoNotTouchABarrierAtTheOther() {
        var model = new JacobiModel(0.33, 0.33, 1.28, 0, 1, 0);
        double truth = BackwardEquation.solve(
                        Factor.of(model), Contract.paying(x -> 1, 5.3).knockedOutAbove(0.49))
                .value();
        Fixtures.assertAgrees(
                Pricer.of(model)
                        .tolerance(0.02)
                        .price(new Touch(Fixtures.X1, Knock.OUT, Corridor.below(0.49), Schedule.continuous(5.3))),
                truth);
    }
}
