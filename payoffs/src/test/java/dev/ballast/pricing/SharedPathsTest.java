package dev.ballast.pricing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.ballast.claim.affine.internal.GeometricControl;
import dev.ballast.claim.internal.Claim;
import dev.ballast.discount.Discount;
import dev.ballast.formula.Formula;
import dev.ballast.formula.Schedule;
import dev.ballast.formula.internal.Node;
import dev.ballast.formula.internal.StateSpace;
import dev.ballast.mlmc.Estimate;
import dev.ballast.mlmc.RunStore;
import dev.ballast.mlmc.internal.Tail;
import dev.ballast.model.BallModel;
import dev.ballast.model.BlackScholesModel;
import dev.ballast.model.HestonModel;
import dev.ballast.product.Asian;
import dev.ballast.product.Corridor;
import dev.ballast.product.Knock;
import dev.ballast.product.Option;
import dev.ballast.product.Payoff;
import dev.ballast.product.Product;
import dev.ballast.product.Touch;
import dev.ballast.product.Vanilla;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Books of many maturities, whose trades are read from one set of paths. */
class SharedPathsTest {
    private static final Formula S = Formula.parse("s");
    private static final Pricer BALL = Pricer.of(BallModel.of(1, 0.5, 0.3, 0.2)).estimator(Estimator.MLMC);
    private static final Pricer HESTON = Pricer.of(new HestonModel(100, 0.05, 1.5, 0.04, 0.6, -0.7, 0))
            .discount(Discount.rate(0.03))
            .estimator(Estimator.MLMC);

    /** Maturities that fall on no common grid. */
    private static List<Trade> book(int count, IntToDoubleFunction notional, DoubleFunction<Product> maturing) {
        return IntStream.range(0, count)
                .mapToObj(k -> new Trade(
                        "t" + k,
                        maturing.apply(0.2 + 1.3 * Math.sqrt((double) k / count)),
                        notional.applyAsDouble(k),
                        OptionalDouble.empty()))
                .toList();
    }

    private static double exactTotal(Valuation valuation) {
        return valuation.prices().stream()
                .mapToDouble(price -> price.trade().notional() * price.exact().orElseThrow())
                .sum();
    }

    private static long grids(Valuation valuation) {
        return valuation.prices().stream()
                .map(price -> price.estimate().levels().get(0).steps())
                .map(steps -> steps / Long.lowestOneBit(steps))
                .distinct()
                .count();
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void eachTradeHasItsOwnPriceOnTheSharedGrid(boolean isFast) {
        Pricer pricer = HESTON.tolerance(0.05).fast(isFast);
        List<Trade> trades = book(12, k -> 1, maturity -> Vanilla.call("s", 90 + 20 * maturity, maturity));
        Valuation valuation = pricer.price(trades);
        valuation
                .prices()
                .forEach(price -> Fixtures.assertAgrees(price, price.exact().orElseThrow()));
        assertThat(valuation.prices())
                .allMatch(price -> price.estimate().levels().get(0).steps() >= trades.size());
    }

    @Test
    void oneWatchServesBarriersOfEveryMaturity() {
        double drift = -0.25 * 0.25 / 2;
        double level = Math.log(1.2);
        NormalDistribution normal = new NormalDistribution();
        Valuation valuation = Pricer.of(new BlackScholesModel(100, 0.25, 0))
                .tolerance(3e-3)
                .price(book(
                        10,
                        k -> 1,
                        maturity -> new Touch(S, Knock.OUT, Corridor.below(120), Schedule.continuous(maturity))));
        for (Price price : valuation.prices()) {
            double years = ((Touch) price.trade().product()).schedule().maturity();
            double deviation = 0.25 * Math.sqrt(years);
            Fixtures.assertAgrees(
                    price,
                    normal.cumulativeProbability((level - drift * years) / deviation)
                            - normal.cumulativeProbability((-level - drift * years) / deviation) / 1.2);
        }
    }

    @Test
    void aCalendarSpreadsTotalGetsCreditForItsHedge() {
        Pricer pricer = BALL.totalTolerance(1e-3);
        Trade near = Trade.of("near", Payoff.of("x1", 1));
        Valuation hedged =
                pricer.price(List.of(near, new Trade("far", Payoff.of("x1", 1.02), -1, OptionalDouble.empty())));
        assertThat(hedged.total().stdError())
                .isLessThan(hedged.prices().get(0).estimate().stdError() / 2);
        assertThat(hedged.total().value())
                .isCloseTo(
                        0.3 * (Math.exp(-1) - Math.exp(-1.02)),
                        within(4 * hedged.total().rmse()));
    }

    @Tag("slow")
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void theTotalsIntervalCoversOnABookOfManyMaturities(boolean isFast) {
        int seeds = 100;
        List<Trade> trades =
                book(40, k -> k % 3 == 0 ? -150 : 100, maturity -> Payoff.of("x1^2 + x1*x2 - x2", maturity));
        Pricer pricer =
                BALL.estimator(isFast ? Estimator.MLQMC : Estimator.MLMC).totalTolerance(2);
        List<Valuation> runs = IntStream.rangeClosed(1, seeds)
                .mapToObj(seed -> pricer.seed(seed).price(trades))
                .toList();
        double truth = exactTotal(runs.get(0));
        assertThat(runs).allMatch(run -> run.total().status() == Estimate.Status.OK && grids(run) == 1);
        assertThat((double) runs.stream()
                        .filter(run -> Math.abs(run.total().value() - truth)
                                <= run.total().halfWidth())
                        .count())
                .isGreaterThan(0.95 * seeds - 3 * Math.sqrt(0.95 * 0.05 * seeds));
        assertThat(Math.sqrt(runs.stream()
                        .mapToDouble(run -> Math.pow(run.total().value() - truth, 2))
                        .average()
                        .orElseThrow()))
                .isLessThan(2 * (1 + 3 / Math.sqrt(2 * seeds)));
    }

    /** Greeks have a run for each maturity, as earlier releases had for prices. */
    @Test
    void samplesThatWereStoredByMaturityAreStillUsed() {
        List<Trade> trades = book(5, k -> 1, maturity -> Vanilla.call("x1", 0.1, maturity));
        Pricer pricer = BALL.tolerance(0.02).store(RunStore.inMemory());
        Valuation stored = pricer.greeks(true).price(trades);
        Valuation resumed = pricer.runner((sampler, batches, sink) -> {
                    throw new AssertionError("a batch was sampled again");
                })
                .price(trades);
        assertThat(resumed.prices())
                .extracting(Price::price)
                .isEqualTo(stored.prices().stream().map(Price::price).toList());
    }

    @Test
    void anAsiansResidualStaysWithinItsBounds() {
        StateSpace space = new StateSpace(new BlackScholesModel(100, 0.4, 0));
        Node payoff = Claim.bound(
                new Asian(Option.CALL, S, 60, Schedule.evenly(4, 2)),
                Discount.none().on(space.model(), 1),
                space,
                0);
        Tail tail = new GeometricControl(space).residual(payoff);
        Random random = new Random(1);
        double[] residuals = DoubleStream.generate(() -> {
                    double log = 0;
                    double arithmetic = 0;
                    double geometric = 0;
                    for (int k = 0; k < 4; k++) {
                        log += -0.04 + 0.4 * Math.sqrt(0.5) * random.nextGaussian();
                        arithmetic += 25 * Math.exp(log);
                        geometric += log / 4;
                    }
                    return Math.max(0, arithmetic - 60) - Math.max(0, 100 * Math.exp(geometric) - 60);
                })
                .limit(200_000)
                .toArray();
        for (int place : new int[] {0, 4, 8}) {
            double order = Tail.order(place);
            double norm = Math.pow(
                    Arrays.stream(residuals)
                            .map(residual -> Math.pow(residual, order))
                            .average()
                            .orElseThrow(),
                    1 / order);
            assertThat(Math.exp(tail.logNorms().get(place))).isBetween(norm, 10 * norm);
        }
    }
}
