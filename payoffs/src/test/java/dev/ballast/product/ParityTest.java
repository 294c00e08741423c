package dev.ballast.product;

import static dev.ballast.pricing.Fixtures.CALM;
import static dev.ballast.pricing.Fixtures.X1;
import static dev.ballast.pricing.Fixtures.YEAR;
import static dev.ballast.pricing.Fixtures.assertAgrees;
import static dev.ballast.pricing.Fixtures.payoff;
import static dev.ballast.pricing.Fixtures.trades;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.ballast.discount.Discount;
import dev.ballast.formula.Formula;
import dev.ballast.formula.Schedule;
import dev.ballast.mlmc.Estimate;
import dev.ballast.pricing.Fixtures;
import dev.ballast.pricing.Price;
import dev.ballast.pricing.Pricer;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ParityTest {
    private static final Pricer PRICER = Pricer.of(CALM).tolerance(2e-3);

    /** Each side runs on a seed of its own, so that parity does not hold path by path. */
    private static void assertSum(Pricer pricer, Product first, double sign, Product second, double expected) {
        Estimate a = pricer.seed(1).price(first).estimate();
        Estimate b = pricer.seed(2).price(second).estimate();
        assertThat(a.value() + sign * b.value())
                .isCloseTo(expected, within(4 * Math.hypot(a.stdError(), b.stdError()) + a.bias() + b.bias()));
    }

    @Test
    void callAndPut() {
        assertSum(PRICER, Vanilla.call("x1", 0.2, 1), -1, Vanilla.put("x1", 0.2, 1), 0.3 / Math.E - 0.2);
        assertSum(
                PRICER,
                new Asian(Option.CALL, X1, 0.1, YEAR),
                -1,
                new Asian(Option.PUT, X1, 0.1, YEAR),
                0.3 * (1 - 1 / Math.E) - 0.1);
        assertSum(PRICER, new Digital(Option.CALL, X1, 0.2, 1), 1, new Digital(Option.PUT, X1, 0.2, 1), 1);
    }

    static List<Schedule> schedules() {
        return List.of(YEAR, Schedule.evenly(4, 1), Schedule.evenly(100, 1));
    }

    @Tag("slow")
    @ParameterizedTest
    @MethodSource("schedules")
    void inAndOutAndTouchAndNoTouch(Schedule schedule) {
        Corridor corridor = new Corridor(-0.2, 0.6);
        assertSum(
                PRICER,
                new Barrier(Option.CALL, X1, 0.1, Knock.IN, corridor, schedule),
                1,
                new Barrier(Option.CALL, X1, 0.1, Knock.OUT, corridor, schedule),
                Fixtures.CALM_CALL);
        assertSum(
                PRICER.tolerance(4e-3),
                new Touch(X1, Knock.IN, corridor, schedule),
                1,
                new Touch(X1, Knock.OUT, corridor, schedule),
                1);
        assertSum(
                PRICER.tolerance(4e-3),
                new Touch(X1, Knock.IN, corridor, schedule),
                1,
                payoff("(highest(x1) < 0.6) * (lowest(x1) > -0.2)", schedule),
                1);
    }

    @Test
    void payerAndReceiver() {
        Pricer pricer = PRICER.tolerance(1e-4)
                .discount(Discount.statePriceDensity(Formula.parse("exp(-0.04*t) * (1 + 0.1*x1)")));
        DoubleUnaryOperator bond = time -> Math.exp(-0.04 * time) * (1 + 0.03 * Math.exp(-time)) / 1.03;
        List<Double> times = List.of(1.5, 2.5);
        assertSum(
                pricer,
                new Swaption(Swaption.Side.PAYER, 0.04, 1, times),
                -1,
                new Swaption(Swaption.Side.RECEIVER, 0.04, 1, times),
                bond.applyAsDouble(1) - 0.02 * bond.applyAsDouble(1.5) - 1.04 * bond.applyAsDouble(2.5));
        assertSum(
                pricer,
                new BondOption(Option.CALL, 0.9, 1, 3),
                -1,
                new BondOption(Option.PUT, 0.9, 1, 3),
                bond.applyAsDouble(3) - 0.9 * bond.applyAsDouble(1));
    }

    @Test
    void floatingAndFixedLookbacks() {
        assertSum(
                PRICER,
                new Lookback(Option.CALL, X1, OptionalDouble.of(0), YEAR),
                -1,
                new Lookback(Option.PUT, X1, OptionalDouble.empty(), YEAR),
                0.3 / Math.E);
        assertSum(
                PRICER,
                new Lookback(Option.PUT, X1, OptionalDouble.of(0.5), YEAR),
                -1,
                new Lookback(Option.CALL, X1, OptionalDouble.empty(), YEAR),
                0.5 - 0.3 / Math.E);
    }

    @Test
    void manyFixingsOnCoarseLevelsGiveThePriceOfAGridThroughThemAll() {
        Schedule weekly = Schedule.evenly(52, 1);
        for (Product product : List.of(
                new Touch(X1, Knock.OUT, Corridor.below(0.5), weekly),
                new Lookback(Option.PUT, X1, OptionalDouble.empty(), weekly),
                new RangeAccrual(X1, new Corridor(0.1, 0.32), weekly))) {
            Estimate direct = PRICER.fixedRun(520, 100_000).price(product).estimate();
            Estimate levels = PRICER.price(product).estimate();
            assertThat(levels.value())
                    .isCloseTo(
                            direct.value(),
                            within(4 * Math.hypot(levels.stdError(), direct.stdError()) + levels.bias()));
        }
    }

    @Test
    void aFixingBeforeALaterMaturityIsNotMoved() {
        assertAgrees(PRICER.price(new Asian(Option.CALL, X1, 0.1, new Schedule(3, List.of(1.0)))), Fixtures.CALM_CALL);
    }

    @Test
    void atExpiryEachProductPaysWhatTheStartGives() {
        Schedule now = Schedule.continuous(0);
        List<Price> prices = PRICER.price(trades(
                        Vanilla.call("x1", 0.1, 0),
                        new Asian(Option.PUT, X1, 0.5, now),
                        new Lookback(Option.CALL, X1, OptionalDouble.of(0.1), now),
                        new Barrier(Option.CALL, X1, 0.1, Knock.IN, Corridor.below(0.1 + 0.2), now),
                        payoff("0.2 * integral(x1) + 0.2", now)))
                .prices();
        assertThat(prices).allSatisfy(price -> assertAgrees(price, 0.2)).allMatch(price -> price.rmse() == 0);
    }
}
