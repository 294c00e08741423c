package dev.ballast.claim.internal;

import static dev.ballast.pricing.Fixtures.CALM;
import static dev.ballast.pricing.Fixtures.X1;
import static dev.ballast.pricing.Fixtures.YEAR;
import static dev.ballast.pricing.Fixtures.payoff;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.ballast.claim.reader.internal.Claims;
import dev.ballast.discount.Discount;
import dev.ballast.formula.Formula;
import dev.ballast.formula.Schedule;
import dev.ballast.formula.internal.StateSpace;
import dev.ballast.mlmc.Batch;
import dev.ballast.mlmc.SampleMoments;
import dev.ballast.mlmc.Tally;
import dev.ballast.path.internal.PathSampler;
import dev.ballast.product.Asian;
import dev.ballast.product.Barrier;
import dev.ballast.product.Bond;
import dev.ballast.product.BondOption;
import dev.ballast.product.Corridor;
import dev.ballast.product.Digital;
import dev.ballast.product.Knock;
import dev.ballast.product.Lookback;
import dev.ballast.product.Option;
import dev.ballast.product.Product;
import dev.ballast.product.RangeAccrual;
import dev.ballast.product.Swaption;
import dev.ballast.product.Touch;
import dev.ballast.product.Vanilla;
import dev.ballast.product.VarianceSwap;
import dev.ballast.random.Simd;
import dev.ballast.scheme.catalogue.internal.Schemes;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class CouplingTest {
    private static final Discount SHORT_RATE = Discount.shortRate(Formula.parse("0.3 * x1"));
    private static final Discount DENSITY = Discount.statePriceDensity(Formula.parse("1 + 0.5 * x1"));

    private static PathSampler sampler(Product product, Discount discount) {
        Claim claim = Claim.of(product, discount.on(CALM, 1e-9), new StateSpace(CALM));
        return PathSampler.of(Schemes.named("auto").on(CALM), new Claims(List.of(claim), CALM.dynamics()), Simd.AUTO);
    }

    private static Tally tally(PathSampler sampler, int level, boolean coupled, int samples) {
        return IntStream.range(0, 2)
                .parallel()
                .mapToObj(number -> sampler.sample(new Batch(1, level, coupled, number, samples / 2, List.of(0)))
                        .get(0))
                .reduce(Tally::plus)
                .orElseThrow();
    }

    static Stream<Arguments> products() {
        Corridor narrow = new Corridor(0.05, 0.55);
        Stream<Product> onSchedules = Stream.of(
                        YEAR, new Schedule(1, List.of(0.13, 0.5, 0.9)), Schedule.evenly(20, 1), Schedule.evenly(252, 1))
                .flatMap(schedule -> Stream.of(
                        new Asian(Option.CALL, X1, 0.1, schedule),
                        new Lookback(Option.CALL, Formula.parse("radius"), OptionalDouble.of(0.5), schedule),
                        new Lookback(Option.CALL, X1, OptionalDouble.empty(), schedule),
                        new Barrier(Option.CALL, X1, 0.1, Knock.OUT, Corridor.below(0.6), schedule),
                        new Touch(X1, Knock.IN, Corridor.above(0), schedule),
                        new Touch(X1, Knock.OUT, narrow, schedule),
                        new RangeAccrual(X1, narrow, schedule),
                        new VarianceSwap(X1, 0, schedule),
                        payoff("highest(x1) * lowest(x1 + x2)", schedule)));
        return Stream.concat(
                Stream.concat(
                                onSchedules,
                                Stream.of(Vanilla.put("x1", 0.1, 1), new Digital(Option.CALL, X1, 0.1, 1), new Bond(1)))
                        .map(product -> Arguments.of(product, SHORT_RATE)),
                Stream.of(new BondOption(Option.CALL, 1, 1, 2), new Swaption(Swaption.Side.PAYER, 0, 1, List.of(2.0)))
                        .map(product -> Arguments.of(product, DENSITY)));
    }

    /** The coarsest levels are where a wrong coupling would show most. */
    @Tag("slow")
    @ParameterizedTest
    @MethodSource("products")
    void aCoarsePathHasTheLawOfTheFinePathBelow(Product product, Discount discount) {
        assertTelescopes(sampler(product, discount));
    }

    /** Only the first two have jumps of constant size. */
    @ParameterizedTest
    @CsvSource({
        "2 * (x1 > 0.1) + x2, true",
        "'if(x1 < 0.1, 3, 1)', true",
        "x1 * (x1 > 0.1), false",
        "'if(x1 > 0.1, x1, 0)', false",
        "avg(x1) * (x1 > 0.1), false",
        "(x1 > 0.1) / (2 + x2), false",
        "(x1 > 0.1) * (highest(x1) < 0.6), false"
    })
    void soHasASmoothedOne(String formula, boolean isSmoothed) {
        StateSpace space = new StateSpace(CALM);
        Claim claim = Claim.of(payoff(formula, YEAR), Discount.rate(0.1).on(CALM, 1), space)
                .smoothed(space, Schemes.named("spherical").on(CALM), false);
        assertThat(claim.output().skipsLastStep()).isEqualTo(isSmoothed);
        assertTelescopes(PathSampler.of(
                Schemes.named("spherical").on(CALM), new Claims(List.of(claim), CALM.dynamics()), Simd.AUTO));
    }

    private static void assertTelescopes(PathSampler sampler) {
        for (int level = 1; level <= 2; level++) {
            Tally coupled = tally(sampler, level, true, 200_000);
            SampleMoments below = tally(sampler, level - 1, false, 200_000).fine();
            assertThat(coupled.fine().mean() - coupled.correction().mean())
                    .isCloseTo(
                            below.mean(),
                            within(4
                                    * Math.hypot(
                                            below.stdError(),
                                            coupled.fine().stdError()
                                                    + coupled.correction().stdError())));
        }
    }

    @Test
    void theBridgeLiftsALookbacksWeakOrderFromAHalfToAboveFourFifths() {
        PathSampler sampler = sampler(new Lookback(Option.CALL, X1, OptionalDouble.of(0.3), YEAR), Discount.none());
        SampleMoments at64 = tally(sampler, 5, true, 100_000).correction();
        SampleMoments at512 = tally(sampler, 8, true, 100_000).correction();
        double error = Math.hypot(at64.stdError() / at64.mean(), at512.stdError() / at512.mean()) / Math.log(8);
        assertThat(Math.log(at64.mean() / at512.mean()) / Math.log(8) - 3 * error)
                .isGreaterThan(0.8);
    }
}
