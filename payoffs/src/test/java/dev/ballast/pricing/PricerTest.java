package dev.ballast.pricing;

import static dev.ballast.pricing.Fixtures.CALM;
import static dev.ballast.pricing.Fixtures.X1;
import static dev.ballast.pricing.Fixtures.YEAR;
import static dev.ballast.pricing.Fixtures.assertAgrees;
import static dev.ballast.pricing.Fixtures.trades;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.ballast.formula.Formula;
import dev.ballast.formula.Schedule;
import dev.ballast.model.BallModel;
import dev.ballast.product.Asian;
import dev.ballast.product.Corridor;
import dev.ballast.product.Digital;
import dev.ballast.product.Knock;
import dev.ballast.product.Lookback;
import dev.ballast.product.Option;
import dev.ballast.product.Payoff;
import dev.ballast.product.Product;
import dev.ballast.product.Touch;
import dev.ballast.product.Vanilla;
import dev.ballast.random.Simd;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PricerTest {
    private static final Vanilla CALL = Vanilla.call("x1", 0.1, 1);

    @Test
    void aStiffModelIsNotPricedOnLevelsThatAgreeOnNonsense() {
        Pricer pricer = Pricer.of(BallModel.of(100, Math.sqrt(2), 0.7, 0.7));
        assertAgrees(pricer.price(CALL), 0.00809276965814434);
        Price unstable = pricer.fixedRun(16, 1000).price(CALL);
        assertThat(unstable.price()).isGreaterThan(0.5);
        assertThat(unstable.estimate().notes()).anyMatch(note -> note.contains("unstable"));
    }

    @Test
    void theBaseLevelIsTheCheapestNotTheCoarsest() {
        Valuation run = Pricer.of(BallModel.of(7, Math.sqrt(2), 0.7, 0.7))
                .tolerance(2e-4)
                .price(trades(CALL));
        assertAgrees(run.prices().get(0), 0.0924019226959859);
        assertThat(run.prices().get(0).estimate().levels().get(0).steps()).isBetween(32L, 64L);
        assertThat(run.work() * 4e-8).isLessThan(9);
    }

    @Test
    void threadsAndSimdChangeNoBit() {
        List<Trade> trades = trades(
                CALL,
                new Lookback(Option.PUT, X1, OptionalDouble.empty(), YEAR),
                new Touch(X1, Knock.IN, new Corridor(-0.2, 0.7), YEAR));
        Pricer pricer = Pricer.of(CALM).tolerance(4e-3);
        assertThat(pricer.threads(7).simd(Simd.OFF).price(trades))
                .isEqualTo(pricer.threads(1).price(trades));
        assertThat(pricer.seed(0).price(CALL).price())
                .isNotEqualTo(pricer.price(CALL).price());
    }

    @Test
    void aHundredStrikesCostLittleMoreThanTheHardest() {
        Pricer pricer = Pricer.of(CALM).tolerance(5e-4);
        List<Trade> strikes = trades(IntStream.range(0, 100)
                .mapToObj(i -> Vanilla.call("x1", -0.5 + 0.01 * i, 1))
                .toArray(Product[]::new));
        assertThat(pricer.price(strikes).work())
                .isLessThan(2 * pricer.price(strikes.subList(0, 1)).work());
    }

    @Test
    void dailyFixingsCostLittleMoreThanAContinuousAverage() {
        Pricer pricer = Pricer.of(CALM).tolerance(2e-4);
        assertThat(pricer.price(trades(new Asian(Option.CALL, X1, 0.1, Schedule.evenly(252, 1))))
                        .work())
                .isLessThan(2
                        * pricer.price(trades(new Asian(Option.CALL, X1, 0.1, YEAR)))
                                .work());
    }

    @Test
    void aBadTradeFailsAloneAndByName() {
        Product throwing = market -> {
            throw new IllegalStateException("no curve");
        };
        Product notANumber =
                new Payoff(Formula.function("mine", false, x -> x[0] > 0.5 ? Double.NaN : 0, List.of(X1)), 1);
        Product throwingOnPaths =
                new Payoff(Formula.function("picky", false, x -> x[x[0] > 0.5 ? 1 : 0], List.of(X1)), 1);
        List<Price> prices = Pricer.of(CALM)
                .price(trades(
                        CALL,
                        throwing,
                        notANumber,
                        throwingOnPaths,
                        Payoff.of("log(x1)", 1),
                        Payoff.of("x3", 1),
                        Payoff.of("1 / 0", 1),
                        Payoff.of("highest(sqrt(x1))", 1)))
                .prices();
        assertAgrees(prices.get(0), Fixtures.CALM_CALL);
        List<String> causes = List.of(
                "no curve",
                "mine(",
                "ArrayIndexOutOfBounds",
                "log(-",
                "x3 does not exist",
                "divide(1.0, 0.0)",
                "along the path");
        for (int i = 0; i < causes.size(); i++) {
            assertThat(prices.get(i + 1).estimate().hasValue()).isFalse();
            assertThat(prices.get(i + 1).estimate().notes().get(0)).contains(causes.get(i));
        }
    }

    @Test
    void aPayoffTooRareToSeeIsNotZeroWithNoError() {
        Price price = Pricer.of(CALM).price(new Digital(Option.CALL, X1, 0.99, 1));
        assertThat(price.rmse()).isPositive();
        assertThat(price.price()).isLessThan(price.tolerance());
    }

    @Test
    void aPlanPredictsTheWork() {
        Pricer pricer = Pricer.of(CALM).tolerance(2e-4);
        assertThat(pricer.plan(trades(CALL)).multilevelWork()
                        / pricer.price(trades(CALL)).work())
                .isBetween(0.5, 2.0);
    }

    @Test
    void aBarrierOnTheSphereIsNeverTouchedOrElseRefused() {
        Product touch = new Touch(Formula.parse("radius"), Knock.IN, Corridor.below(1), YEAR);
        assertThat(Pricer.of(CALM).price(touch).price()).isZero();
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Pricer.of(BallModel.of(0.7, 1, 0.3, 0.2)).price(touch))
                .withMessageContaining("very end");
    }
}
