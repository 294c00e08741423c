package dev.ballast.pricing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.ballast.discount.Discount;
import dev.ballast.formula.Formula;
import dev.ballast.formula.Schedule;
import dev.ballast.mlmc.Estimate;
import dev.ballast.mlmc.RunStore;
import dev.ballast.model.BlackScholesModel;
import dev.ballast.model.CirModel;
import dev.ballast.model.HestonModel;
import dev.ballast.model.JacobiModel;
import dev.ballast.model.Model;
import dev.ballast.model.PiecewiseModel;
import dev.ballast.oracle.BackwardEquation;
import dev.ballast.oracle.Contract;
import dev.ballast.oracle.Factor;
import dev.ballast.product.Bermudan;
import dev.ballast.product.Digital;
import dev.ballast.product.Option;
import dev.ballast.product.Product;
import dev.ballast.product.Swaption;
import dev.ballast.product.Vanilla;
import dev.ballast.random.Simd;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ExerciseTest {
    private static final Pricer ASSET = Pricer.of(new BlackScholesModel(36, 0.2, 0))
            .discount(Discount.rate(0.06))
            .tolerance(0.004);

    private static Bermudan put(int dates) {
        return Bermudan.of(Schedule.evenly(dates, 1).fixings(), time -> Vanilla.put("s", 40, time));
    }

    private static double slack(Price price) {
        return 4 * price.estimate().stdError() + price.estimate().bias();
    }

    @Test
    void oneDateGivesTheEuropeanPriceAndMoreNeverGiveLess() {
        Price last = ASSET.price(put(1));
        assertThat(last.price()).isCloseTo(3.844308, within(1e-6));
        for (int dates : List.of(2, 10, 50)) {
            Price more = ASSET.price(put(dates));
            assertThat(more.price() - slack(more)).isGreaterThan(last.price() + slack(last));
            last = more;
        }
        Fixtures.assertAgrees(last, 4.477811);
        assertThat(last.exercise().orElseThrow().dates().get(49).boundary())
                .singleElement()
                .matches(level -> Math.abs(level - 40) < 0.2);
    }

    @Test
    void aCallOnAnAssetWithoutDividendsHasNoPremium() {
        Pricer pricer = ASSET.model(PiecewiseModel.of(
                        new HestonModel(36, 0.04, 2, 0.05, 0.5, -0.6, 0), "sigma", Map.of(0.4, 0.6, 1.0, 0.3)))
                .tolerance(0.02);
        Fixtures.assertAgrees(
                pricer.price(Bermudan.of(List.of(0.3, 0.6, 1.0), time -> Vanilla.call("s", 36, time))),
                pricer.price(Vanilla.call("s", 36, 1)).price());
    }

    @Test
    void todayCountsOnlyIfItIsListed() {
        DoubleFunction<Product> deep = time -> Vanilla.put("s", 80, time);
        assertThat(ASSET.price(Bermudan.of(List.of(0.0, 0.5, 1.0), deep)).price())
                .isEqualTo(44);
        Fixtures.assertAgrees(ASSET.price(Bermudan.of(List.of(0.5, 1.0), deep)), 80 * Math.exp(-0.03) - 36);
    }

    static IntStream seeds() {
        return IntStream.rangeClosed(1, Integer.getInteger("ballast.sweep", 6));
    }

    private static double spread(Random random, double low, double high) {
        return low * Math.pow(high / low, random.nextDouble());
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void theBoundsHoldTheFiniteDifferencePrice(int seed) {
        Random random = new Random(7919L * seed);
        double kappa = spread(random, 0.2, 5);
        double ratio = spread(random, 0.15, 8);
        double maturity = spread(random, 0.03, 12) / kappa;
        double start = spread(random, 0.1, 0.6);
        Model model = seed % 2 == 0
                ? new CirModel(kappa, 0.3, Math.sqrt(0.6 * kappa / ratio), start)
                : new JacobiModel(kappa, 0.3, Math.sqrt(0.6 * kappa / ratio), 0, 1, start);
        Factor factor = model instanceof CirModel cir ? Factor.of(cir) : Factor.of((JacobiModel) model);
        List<Double> dates = DoubleStream.concat(random.doubles(1 + random.nextInt(9), 0.02, 1), DoubleStream.of(1))
                .map(share -> share * maturity)
                .sorted()
                .boxed()
                .toList();
        int sign = random.nextBoolean() ? 1 : -1;
        double middle = factor.mean(maturity);
        double strike = middle
                + spread(random, 0.01, 0.9)
                        * ((sign > 0 ? factor.ceiling(maturity) : factor.floor(maturity)) - middle)
                        * (sign > 0 ? 0.5 : 1);
        double loading = random.nextBoolean() ? 0 : 0.5 / maturity;
        boolean isDigital = seed % 3 == 0;
        double truth = BackwardEquation.bermudan(
                factor,
                Contract.paying(
                                x -> isDigital ? (sign * (x - strike) > 0 ? 1 : 0) : Math.max(0, sign * (x - strike)),
                                maturity)
                        .discountedAt(x -> 0.02 + loading * x),
                dates);
        Option option = sign > 0 ? Option.CALL : Option.PUT;
        double tolerance = Math.max(isDigital ? 1e-3 : 2e-5, truth / 60);
        Price price = Pricer.of(model)
                .discount(Discount.shortRate(Fixtures.X1.times(loading).plus(Formula.of(0.02))))
                .tolerance(tolerance)
                .seed(seed)
                .maxWork(4e8)
                .price(Bermudan.of(
                        dates,
                        time -> isDigital
                                ? new Digital(option, Fixtures.X1, strike, time)
                                : new Vanilla(option, Fixtures.X1, strike, time)));
        Exercise bounds = price.exercise().orElseThrow();
        assertThat(truth).isBetween(bounds.lower() - slack(price), bounds.upper() + slack(price));
        assertThat(price.isOk()).isTrue();
        assertThat(price.estimate().halfWidth()).isGreaterThanOrEqualTo((bounds.upper() - bounds.lower()) / 2);
    }

    @Test
    void greeksAndScenariosMatchDifferencesOfTheFiniteDifferencePrice() {
        CirModel model = new CirModel(0.8, 0.04, 0.2, 0.04);
        List<Double> dates = List.of(0.5, 1.0, 1.5);
        ToDoubleFunction<Model> truth = each -> BackwardEquation.bermudan(
                Factor.of((CirModel) each),
                Contract.paying(x -> Math.max(0, 0.045 - x), 1.5).discountedAt(x -> 0.05),
                dates);
        Model far = model.with(Map.of("sigma", 0.1));
        Valuation valuation = Pricer.of(model)
                .discount(Discount.rate(0.05))
                .tolerance(1e-4)
                .fast(true)
                .greeks(true)
                .scenarios(List.of(far))
                .price(Fixtures.trades(Bermudan.of(dates, time -> Vanilla.put("x", 0.045, time))));
        for (String name : List.of("x1", "sigma", "kappa")) {
            double value = model.parameters().get(name);
            double slope = (truth.applyAsDouble(model.with(Map.of(name, 1.02 * value)))
                            - truth.applyAsDouble(model.with(Map.of(name, 0.98 * value))))
                    / (0.04 * value);
            Estimate greek = valuation.prices().get(0).greeks().get(name);
            assertThat(greek.value()).as(name).isCloseTo(slope, within(4 * greek.stdError() + greek.bias()));
        }
        Estimate change = valuation.scenarios().get(0).changes().get(0);
        assertThat(change.value())
                .isCloseTo(
                        truth.applyAsDouble(far) - truth.applyAsDouble(model),
                        within(4 * change.stdError() + change.bias()));
    }

    @Test
    void threadsAndAStopChangeNoBit() {
        Pricer pricer = Pricer.of(new CirModel(0.3, 0.045, 0.12, 0.035))
                .discount(Discount.shortRate(Fixtures.X1))
                .tolerance(1e-4);
        List<Trade> trades = Fixtures.trades(Bermudan.swaption(
                Swaption.Side.PAYER, 0.04, List.of(1.0, 2.0, 3.0, 4.0, 5.0), List.of(2.0, 3.0, 4.0, 5.0, 6.0)));
        Price whole = pricer.threads(1).price(trades).prices().get(0);
        Fixtures.assertAgrees(whole, 0.0322626);
        RunStore store = RunStore.inMemory();
        AtomicInteger batches = new AtomicInteger();
        assertThat(pricer.store(store)
                        .progress((done, expected) -> batches.incrementAndGet())
                        .cancelWhen(() -> batches.get() > 4)
                        .price(trades)
                        .prices()
                        .get(0)
                        .isOk())
                .isFalse();
        assertThat(pricer.threads(3)
                        .simd(Simd.OFF)
                        .store(store)
                        .price(trades)
                        .prices()
                        .get(0))
                .isEqualTo(whole);
    }

    @Test
    void aGapThatCannotBeClosedIsNotOkAndKeepsBothBounds() {
        Price price = ASSET.tolerance(1e-7).maxWork(1e6).price(put(50));
        assertThat(price.isOk()).isFalse();
        assertThat(price.estimate().notes()).anyMatch(note -> note.contains("apart"));
        assertThat(4.477811)
                .isBetween(
                        price.exercise().orElseThrow().lower() - slack(price),
                        price.exercise().orElseThrow().upper() + slack(price));
    }
}
