package dev.ballast.pricing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.ballast.discount.Discount;
import dev.ballast.formula.Formula;
import dev.ballast.formula.Schedule;
import dev.ballast.model.BallModel;
import dev.ballast.model.BlackScholesModel;
import dev.ballast.model.JacobiModel;
import dev.ballast.oracle.BackwardEquation;
import dev.ballast.oracle.Contract;
import dev.ballast.oracle.Factor;
import dev.ballast.product.Asian;
import dev.ballast.product.Corridor;
import dev.ballast.product.Digital;
import dev.ballast.product.Option;
import dev.ballast.product.Payoff;
import dev.ballast.product.Product;
import dev.ballast.product.RangeAccrual;
import dev.ballast.product.Vanilla;
import dev.ballast.random.Simd;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FastTest {
    private static final BallModel KAPPA_7 = BallModel.of(7, Math.sqrt(2), 0.7, 0.7);
    private static final double KAPPA_7_CALL = 0.0924019;
    private static final double CALM_DIGITAL = 0.52462825078927;
    private static final Product CALL = Vanilla.call("x1", 0.1, 1);
    private static final Product DIGITAL = new Digital(Option.CALL, Fixtures.X1, 0.1, 1);

    @Test
    void theTwinLiftsBetaToTwo() {
        Study study = Study.of(Pricer.of(Fixtures.CALM).scheme("spherical"), Payoff.of("exp(x1)", 1));
        assertThat(study.levels(8, 20_000).beta().orElseThrow().value()).isGreaterThan(1.8);
    }

    /** The mean at 128 steps is near 0, and the bias there is 8e-5. */
    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3, 4, 5})
    void aChangeOfSignDoesNotEndTheLadder(long seed) {
        Price price = Pricer.of(KAPPA_7)
                .scheme("spherical")
                .estimator(Estimator.MLQMC)
                .tolerance(3e-5)
                .seed(seed)
                .price(CALL);
        assertThat(price.estimate().levels()).anyMatch(level -> level.steps() > 256);
        Fixtures.assertAgrees(price, KAPPA_7_CALL);
    }

    @Test
    void coarseSphericalLevelsDoNotAgreeOnZero() {
        Price price = Pricer.of(BallModel.of(100, Math.sqrt(2), 0.7, 0.7))
                .scheme("spherical")
                .tolerance(3e-4)
                .price(CALL);
        assertThat(price.price()).isCloseTo(0.00809, within(4 * 3e-4));
    }

    /** On two and four steps the flow keeps every path below these strikes. */
    @Tag("slow")
    @Test
    void aPayoffThatCoarseLevelsCannotReachIsFound() {
        Pricer spherical = Pricer.of(Fixtures.CALM).scheme("spherical").tolerance(1e-5);
        Fixtures.assertAgrees(spherical.price(new Digital(Option.CALL, Fixtures.X1, 0.92, 1)), 5.43545295e-5);
        // At κ = ν² the long-run law is uniform on the disc.
        Fixtures.assertAgrees(
                spherical.model(BallModel.of(4, 2, 0, 0)).tolerance(1e-3).price(Payoff.of("radius^2 > 0.99", 2)), 0.01);
    }

    /** Against the spread over seeds, whose own relative error is √(1 / 2n). */
    @Test
    void quasiRandomErrorBarsAreHonest() {
        int seeds = 60;
        List<Price> prices = IntStream.range(0, seeds)
                .mapToObj(seed -> Pricer.of(Fixtures.CALM)
                        .scheme("spherical")
                        .estimator(Estimator.MLQMC)
                        .tolerance(1e-4)
                        .seed(seed)
                        .price(CALL))
                .toList();
        double realised = Math.sqrt(prices.stream()
                .mapToDouble(price -> Math.pow((price.price() - Fixtures.CALM_CALL) / price.rmse(), 2))
                .average()
                .orElseThrow());
        assertThat(realised).isLessThan(1 + 3 * Math.sqrt(0.5 / seeds));
    }

    @Test
    void fastSaysWhatItPickedAndTakesLessWork() {
        List<Trade> trades = Fixtures.trades(DIGITAL);
        Valuation fast = Pricer.of(Fixtures.CALM).fast(true).tolerance(3e-4).price(trades);
        Price price = fast.prices().get(0);
        Fixtures.assertAgrees(price, CALM_DIGITAL);
        assertThat(price.scheme()).contains("spherical");
        assertThat(price.estimator()).isEqualTo(Estimator.MLQMC);
        assertThat(price.reductions()).containsExactly("twin", "smoothing");
        assertThat(10.0 * fast.work())
                .isLessThan(
                        Pricer.of(Fixtures.CALM).tolerance(3e-4).plan(trades).multilevelWork());
    }

    @Test
    void onlyAffineJumpsInTheLastStateAreSmoothed() {
        Pricer pricer = Pricer.of(Fixtures.CALM).fast(true).tolerance(2e-3);
        Price choice = pricer.price(Payoff.of("if(x1 <= 0.1, 2, 5)", 1));
        assertThat(choice.reductions()).contains("smoothing");
        Fixtures.assertAgrees(choice, 2 + 3 * CALM_DIGITAL);
        for (String payoff : List.of("(x1 > 0.1) * (x2 > 0)", "avg(x1) > 0.1", "sqrt(x1 + 1) > 1")) {
            assertThat(pricer.price(Payoff.of(payoff, 1)).reductions()).doesNotContain("smoothing");
        }
    }

    @Test
    void twinsAndSmoothingKeepTheSumTelescoping() {
        Pricer pricer = Pricer.of(Fixtures.CALM.withNoiseRotations(new double[][] {{0, 1}, {-1, 0}}))
                .fast(true)
                .scheme("spherical");
        for (Schedule schedule :
                List.of(Fixtures.YEAR, new Schedule(1, List.of(0.13, 0.5, 1.0)), Schedule.evenly(21, 1))) {
            for (String payoff : List.of("x1 > 0.1", "max(avg(x1), 0.1) + (x2 > 0)", "highest(x1)")) {
                assertThat(Study.of(pricer, Fixtures.payoff(payoff, schedule))
                                .levels(4, 100_000)
                                .levels())
                        .as(payoff)
                        .allMatch(level -> level.consistency() < 1);
            }
        }
    }

    @Test
    void threadsAndSimdChangeNoBit() {
        List<Trade> trades = Fixtures.trades(CALL, DIGITAL, Payoff.of("highest(x1)", 1));
        Pricer pricer = Pricer.of(Fixtures.CALM).fast(true).tolerance(5e-4);
        assertThat(pricer.threads(1).simd(Simd.OFF).price(trades))
                .isEqualTo(pricer.threads(7).price(trades));
    }

    @Test
    void aDigitalUnderRandomDiscountingIsSmoothed() {
        var model = new JacobiModel(2, 0.5, 0.7, 0, 1, 0.4);
        Price price = Pricer.of(model)
                .discount(Discount.shortRate(Fixtures.X1.times(0.1)))
                .scheme("lamperti")
                .fast(true)
                .tolerance(3e-4)
                .price(new Digital(Option.CALL, Fixtures.X1, 0.55, 1));
        assertThat(price.reductions()).contains("smoothing");
        Fixtures.assertAgrees(
                price,
                BackwardEquation.solve(
                                Factor.of(model),
                                Contract.paying(x -> x > 0.55 ? 1 : 0, 1).discountedAt(x -> 0.1 * x))
                        .value());
    }

    @Test
    void anAssetsAverageTakesItsGeometricOneAsAControl() {
        Pricer pricer = Pricer.of(new BlackScholesModel(100, 0.25, 0)).discount(Discount.rate(0.05));
        Product asian = new Asian(Option.CALL, Formula.parse("s"), 105, Schedule.evenly(12, 1));
        Price plain = pricer.tolerance(0.01).price(asian);
        Price controlled = pricer.fast(true).price(asian);
        assertThat(controlled.reductions()).contains("control");
        Fixtures.assertAgrees(plain, controlled.price());
    }

    @Test
    void aModelWithoutNoiseTakesNoPaths() {
        Valuation valuation =
                Pricer.of(BallModel.of(1, 0, 0.3, 0.2)).price(Fixtures.trades(Vanilla.call("x1", 0.1, 1)));
        assertThat(valuation.work()).isZero();
        assertThat(valuation.prices().get(0).price()).isCloseTo(0.3 / Math.E - 0.1, within(1e-14));
    }

    @Test
    void aRangeAccrualIsSmoothedOnEachDate() {
        var model = new JacobiModel(2, 0.5, 0.7, 0, 1, 0.4);
        Price price = Pricer.of(model)
                .scheme("lamperti")
                .fast(true)
                .tolerance(3e-4)
                .price(new RangeAccrual(Fixtures.X1, new Corridor(0.35, 0.55), Schedule.evenly(4, 1)));
        assertThat(price.reductions()).contains("smoothing");
        Fixtures.assertAgrees(
                price,
                IntStream.rangeClosed(1, 4)
                        .mapToDouble(k -> BackwardEquation.solve(
                                        Factor.of(model), Contract.paying(x -> x > 0.35 && x < 0.55 ? 1 : 0, k / 4.0))
                                .value())
                        .average()
                        .orElseThrow());
    }
}
