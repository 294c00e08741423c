package dev.ballast.pricing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.ballast.discount.Discount;
import dev.ballast.formula.Formula;
import dev.ballast.formula.Schedule;
import dev.ballast.mlmc.Estimate;
import dev.ballast.mlmc.RunStore;
import dev.ballast.model.BlackScholesModel;
import dev.ballast.model.CirModel;
import dev.ballast.model.JacobiModel;
import dev.ballast.product.Barrier;
import dev.ballast.product.Bermudan;
import dev.ballast.product.Bond;
import dev.ballast.product.Cap;
import dev.ballast.product.Corridor;
import dev.ballast.product.Credit;
import dev.ballast.product.CreditSwap;
import dev.ballast.product.Knock;
import dev.ballast.product.Option;
import dev.ballast.product.Payoff;
import dev.ballast.product.Periods;
import dev.ballast.product.Product;
import dev.ballast.product.Swap;
import dev.ballast.product.Swaption;
import dev.ballast.product.Vanilla;
import dev.ballast.product.VarianceSwap;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.commons.math3.analysis.integration.SimpsonIntegrator;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ExposureTest {
    private static final NormalDistribution NORMAL = new NormalDistribution();
    private static final Pricer BAND =
            Pricer.of(new JacobiModel(1, 0.5, 0.6, 0, 1, 0.45)).discount(Discount.rate(0.03));
    private static final Pricer ASSET = Pricer.of(new BlackScholesModel(100, 0.25, 0));
    private static final Formula S = Formula.parse("s");
    private static final List<Trade> RISK_REVERSAL =
            List.of(held(Vanilla.call("x", 0.55, 1), 1), held(Vanilla.put("x", 0.4, 1), -1));

    private static Trade held(Product product, double notional) {
        return new Trade(product.getClass().getSimpleName(), product, notional, OptionalDouble.empty());
    }

    private static Map<Exposure.Measure, Estimate> at(Exposure exposure, List<Trade> trades) {
        return exposure.run(trades).results().stream()
                .collect(Collectors.toMap(Exposure.Result::measure, Exposure.Result::estimate));
    }

    private static void assertAgrees(Estimate estimate, double truth) {
        assertThat(estimate.status()).as(estimate.toString()).isEqualTo(Estimate.Status.OK);
        assertThat(estimate.value()).isCloseTo(truth, within(4 * estimate.stdError() + estimate.bias() + 1e-9));
    }

    /** The true values are from eigenfunction expansions. */
    @Test
    void optionsOnABandHaveTheirReferenceValues() {
        Map<Exposure.Measure, Estimate> found =
                at(Exposure.of(BAND.totalTolerance(1e-3), List.of(0.25)).pfe(0.95), RISK_REVERSAL);
        assertAgrees(found.get(Exposure.Measure.EPE), 0.01894965863);
        assertAgrees(found.get(Exposure.Measure.ENE), -0.01372213821);
        assertAgrees(found.get(Exposure.Measure.PFE), 0.07359507886);
    }

    /** With the chance of survival inside the max, the positive exposure would be too low. */
    @Test
    void aTouchIsDrawn() {
        List<Trade> trades = List.of(
                held(new Barrier(Option.CALL, S, 100, Knock.OUT, Corridor.above(85), Fixtures.YEAR), 1),
                held(new Bond(1), -8));
        assertAgrees(
                at(Exposure.of(ASSET.totalTolerance(0.05), List.of(0.5)), trades)
                        .get(Exposure.Measure.EPE),
                4.652208396);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "max(avg(s) - 100, 0)",
                "highest(s) - s",
                "(lowest(s) > 85) * (highest(s) < 130)",
                "variance swap"
            })
    @Tag("slow")
    void aBoughtOptionsExposureIsItsPrice(String payoff) {
        for (Schedule schedule : List.of(Fixtures.YEAR, Schedule.evenly(5, 1))) {
            Pricer pricer = ASSET.discount(Discount.rate(0.05));
            Product product = payoff.equals("variance swap")
                    ? new VarianceSwap(Formula.parse("log(s)"), 0, schedule)
                    : Fixtures.payoff(payoff, schedule);
            Estimate price = pricer.relativeTolerance(0.005).price(product).estimate();
            Map<Exposure.Measure, Estimate> found = at(
                    Exposure.of(pricer.totalTolerance(0.01 * price.value()), List.of(0.5)), List.of(held(product, 1)));
            assertAgrees(found.get(Exposure.Measure.EPE).plus(price.times(-1)), 0);
            assertAgrees(found.get(Exposure.Measure.ENE), 0);
        }
    }

    /** The time is inside a period, whose rate has been fixed by then. */
    @Test
    void theTwoPartsAddUpToWhatIsLeftToPay() {
        Pricer pricer = Pricer.of(new CirModel(0.4, 0.05, 0.1, 0.03))
                .discount(Discount.shortRate(Formula.parse("x")).fittedTo(Map.of(1.0, 0.03, 3.0, 0.04)));
        List<Trade> whole = List.of(
                held(new Swap(Swaption.Side.PAYER, 0.04, Periods.evenly(0, 3, 3)), 1),
                held(new Cap(Option.CALL, 0.045, Periods.evenly(0, 3, 3)), -1));
        List<Trade> left = List.of(
                held(new Swap(Swaption.Side.PAYER, 0.04, Periods.evenly(1, 3, 2)), 1),
                held(new Cap(Option.CALL, 0.045, Periods.evenly(1, 3, 2)), -1));
        Map<Exposure.Measure, Estimate> found = at(Exposure.of(pricer.totalTolerance(2e-4), List.of(1.4)), whole);
        assertAgrees(
                found.get(Exposure.Measure.EPE)
                        .plus(found.get(Exposure.Measure.ENE))
                        .plus(pricer.totalTolerance(1e-4).price(left).total().times(-1)),
                0);
        assertThat(found.get(Exposure.Measure.EPE).value()).isGreaterThan(1e-3);
    }

    /** At a constant intensity the swap is worth nothing after a default, and a known amount otherwise. */
    @Test
    void aDefaultIsDrawn() {
        CreditSwap protection = new CreditSwap(
                CreditSwap.Side.BUYER, 0, 0.4, Periods.evenly(0, 2, 2), new Credit.Intensity(Formula.of(0.3)));
        double alive = Math.exp(-0.3 * 0.6);
        double worth = 0.6 * (1 - Math.exp(-0.3 * 1.4));
        Map<Exposure.Measure, Estimate> found = at(
                Exposure.of(ASSET.totalTolerance(1e-3), List.of(0.6)),
                List.of(held(protection, 1), held(new Bond(2), -0.1)));
        assertAgrees(found.get(Exposure.Measure.EPE), alive * (worth - 0.1));
        assertAgrees(found.get(Exposure.Measure.ENE), -0.1 * (1 - alive));
    }

    /** An asset that is paid out in a year is worth its price, whose law is lognormal. */
    @Test
    void valueAtRiskAndShortfallAreThoseOfTheLognormalLaw() {
        Map<Exposure.Measure, Estimate> found = at(
                Exposure.of(ASSET.totalTolerance(0.05), List.of(0.25)).valueAtRisk(0.99),
                List.of(held(Payoff.of("s", 1), 1), held(new Bond(0.1), 7)));
        double z = NORMAL.inverseCumulativeProbability(0.01);
        assertAgrees(found.get(Exposure.Measure.VAR), 100 * (1 - Math.exp(0.125 * z - 0.125 * 0.125 / 2)));
        assertAgrees(found.get(Exposure.Measure.SHORTFALL), 100 * (1 - NORMAL.cumulativeProbability(z - 0.125) / 0.01));
    }

    /** A forward's positive exposure is a call that expires at that time. */
    @Test
    void cvaIsTheIntegralOfTheExposureOverTheDefault() {
        double truth = 0.6
                * new SimpsonIntegrator()
                        .integrate(
                                100_000,
                                root -> 2
                                        * root
                                        * 0.2
                                        * Math.exp(-0.2 * root * root)
                                        * 100
                                        * (2 * NORMAL.cumulativeProbability(0.125 * root) - 1),
                                0,
                                1);
        assertAgrees(
                at(
                                Exposure.of(ASSET.totalTolerance(0.01), List.of())
                                        .cva(new Credit.Intensity(Formula.of(0.2)), 0.4),
                                List.of(held(Payoff.of("s - 100", 1), 1)))
                        .get(Exposure.Measure.CVA),
                truth);
    }

    /** The long bond has more dates than the first cells, and the short one and the high intensity each last a few weeks of its twenty years. */
    @Test
    @Tag("slow")
    void cvaSeesAShortTradeAndAShortRiskOfDefault() {
        Credit credit = new Credit.Intensity(Formula.parse("if(t < 0.05, 2, 0.01)"));
        DoubleUnaryOperator defaulted =
                time -> 1 - Math.exp(-2 * Math.min(time, 0.05) - 0.01 * Math.max(0, time - 0.05));
        List<Trade> trades = new ArrayList<>(List.of(held(new Bond(0.02), 100)));
        IntStream.rangeClosed(1, 20).forEach(year -> trades.add(held(new Bond(year), 1)));
        assertAgrees(
                at(Exposure.of(ASSET.totalTolerance(0.02), List.of()).cva(credit, 0), trades)
                        .get(Exposure.Measure.CVA),
                100 * defaulted.applyAsDouble(0.02)
                        + IntStream.rangeClosed(1, 20)
                                .mapToDouble(defaulted::applyAsDouble)
                                .sum());
    }

    @Test
    void aRareDefaultIsAllowedFor() {
        CreditSwap sold = new CreditSwap(
                CreditSwap.Side.SELLER, 0.05, 0.4, Periods.evenly(0, 5, 5), new Credit.Intensity(Formula.of(0.001)));
        double protectionSoFar = (0.6 - 0.05 * 0.125) * (1 - Math.exp(-0.00025));
        assertAgrees(
                at(Exposure.of(ASSET.totalTolerance(5e-6), List.of(0.25)), List.of(held(sold, 1)))
                        .get(Exposure.Measure.EPE),
                ASSET.price(sold).price() + protectionSoFar);
    }

    @Test
    void nothingIsLeftAfterTheLastPayment() {
        assertThat(at(Exposure.of(BAND, List.of(1.0)).pfe(0.9), RISK_REVERSAL).values())
                .hasSize(3)
                .allMatch(Estimate.exact(0)::equals);
    }

    @Test
    void whatIsNotCoveredIsRefusedByName() {
        Product bermudan = Bermudan.of(List.of(0.5, 1.0), time -> Vanilla.put("x", 0.4, time));
        assertThatThrownBy(() -> Exposure.of(BAND, List.of(0.25)).run(List.of(held(bermudan, 1))))
                .hasMessageContaining("early exercise");
        assertThatThrownBy(() -> Exposure.of(BAND, List.of(-1.0))).hasMessageContaining("a time of the exposure");
        assertThatThrownBy(() -> Exposure.of(BAND, List.of(0.25)).pfe(95)).hasMessageContaining("pfe");
    }

    @Test
    void threadsAndAStoreChangeNoBit() {
        Pricer pricer = BAND.totalTolerance(2e-3);
        Pricer stored = pricer.threads(3).store(RunStore.inMemory());
        Map<Exposure.Measure, Estimate> plain = at(Exposure.of(pricer.threads(1), List.of(0.5)), RISK_REVERSAL);
        assertThat(at(Exposure.of(stored, List.of(0.5)), RISK_REVERSAL)).isEqualTo(plain);
        assertThat(at(Exposure.of(stored, List.of(0.5)), RISK_REVERSAL)).isEqualTo(plain);
    }

    /** If 95% of intervals hold the truth, fewer than 42 of 50 do so once in a thousand trials. */
    @Tag("slow")
    @Test
    void intervalsKeepTheirCoverage() {
        assertThat(LongStream.rangeClosed(1, 50)
                        .mapToObj(seed -> at(
                                        Exposure.of(BAND.totalTolerance(6e-4).seed(seed), List.of(0.75)), RISK_REVERSAL)
                                .get(Exposure.Measure.EPE))
                        .filter(epe -> epe.status() == Estimate.Status.OK
                                && Math.abs(epe.value() - 0.03842319595) <= epe.halfWidth())
                        .count())
                .isGreaterThanOrEqualTo(42);
    }
}
