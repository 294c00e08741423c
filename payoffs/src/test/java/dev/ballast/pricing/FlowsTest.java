package dev.ballast.pricing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.ballast.claim.internal.Claim;
import dev.ballast.discount.Discount;
import dev.ballast.discount.Market;
import dev.ballast.discount.internal.KnownRates;
import dev.ballast.equations.EquationsModel;
import dev.ballast.formula.Formula;
import dev.ballast.formula.Schedule;
import dev.ballast.formula.internal.Graph;
import dev.ballast.mlmc.Estimate;
import dev.ballast.model.BlackScholesModel;
import dev.ballast.model.CirModel;
import dev.ballast.model.JacobiModel;
import dev.ballast.model.Model;
import dev.ballast.product.Autocall;
import dev.ballast.product.Cap;
import dev.ballast.product.Cashflows;
import dev.ballast.product.Credit;
import dev.ballast.product.CreditOption;
import dev.ballast.product.CreditSwap;
import dev.ballast.product.History;
import dev.ballast.product.Option;
import dev.ballast.product.Payoff;
import dev.ballast.product.Periods;
import dev.ballast.product.Product;
import dev.ballast.product.Swap;
import dev.ballast.product.Swaption;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Swaps, caps, notes and credit from Java, against closed forms and against each other. */
class FlowsTest {
    private static final Formula X = Formula.parse("x1");
    private static final Formula S = Formula.parse("s");
    private static final CirModel CIR = new CirModel(0.3, 0.045, 0.12, 0.03);
    private static final Periods PERIODS = Periods.evenly(1, 5, 8);
    private static final Pricer ASSET =
            Pricer.of(new BlackScholesModel(100, 0.25, 0.02)).discount(Discount.rate(0.03));

    static Stream<Pricer> rates() {
        Model gaussian = EquationsModel.builder()
                .start("x", 0)
                .equation("dx = -0.1*x*dt + 0.01*dW")
                .build();
        return Stream.of(
                        Pricer.of(CIR).discount(Discount.shortRate(X)),
                        Pricer.of(CIR).discount(Discount.statePriceDensity(Formula.parse("exp(-0.04*t)*(1 + x1)"))),
                        Pricer.of(gaussian).discount(Discount.shortRate(X).fittedTo(Map.of(1.0, 0.03, 5.0, 0.04))),
                        Pricer.of(new JacobiModel(0.5, 0.05, 0.3, 0, 0.2, 0.03)).discount(Discount.shortRate(X)),
                        Pricer.of(CIR).discount(Discount.curve(Map.of(1.0, 0.02, 5.0, 0.04))))
                .map(pricer -> pricer.tolerance(1e-4));
    }

    private static double exact(Pricer pricer, Product product) {
        return pricer.estimator(Estimator.EXACT).price(product).price();
    }

    private static void assertDiffersBy(Price one, Price other, double truth) {
        assertThat(one.price() - other.price()).isCloseTo(truth, within(4 * (one.rmse() + other.rmse()) + 1e-8));
    }

    @ParameterizedTest
    @MethodSource("rates")
    void aCapLessAFloorIsTheSwap(Pricer pricer) {
        assertDiffersBy(
                pricer.price(new Cap(Option.CALL, 0.035, PERIODS)),
                pricer.price(new Cap(Option.PUT, 0.035, PERIODS)),
                exact(pricer, new Swap(Swaption.Side.PAYER, 0.035, PERIODS)));
    }

    @ParameterizedTest
    @MethodSource("rates")
    void aPayerLessAReceiverIsTheForwardSwap(Pricer pricer) {
        Product payer = new Swaption(Swaption.Side.PAYER, 0.035, 1, PERIODS.ends());
        double swap = exact(pricer, new Swap(Swaption.Side.PAYER, 0.035, PERIODS));
        assertDiffersBy(
                pricer.price(payer),
                pricer.price(new Swaption(Swaption.Side.RECEIVER, 0.035, 1, PERIODS.ends())),
                swap);
        NormalFormula formula = NormalFormula.of(pricer, payer).orElseThrow();
        assertThat(formula.annuity() * (formula.forward() - 0.035)).isCloseTo(swap, within(1e-8));
    }

    /** The bond of Cox, Ingersoll and Ross. */
    private static double bond(CirModel model, double years) {
        double speed = Math.sqrt(model.kappa() * model.kappa() + 2 * model.sigma() * model.sigma());
        double decay = Math.exp(-speed * years);
        double divisor = (speed + model.kappa()) * (1 - decay) + 2 * speed * decay;
        return Math.pow(
                        2 * speed * Math.exp((model.kappa() - speed) * years / 2) / divisor,
                        2 * model.kappa() * model.theta() / model.sigma() / model.sigma())
                * Math.exp(-2 * (1 - decay) / divisor * model.x0().get(0));
    }

    @Test
    void aRunningSwapPaysItsFixedCouponAndThenParLessTheLastBond() {
        Periods periods = new Periods(-1.25, List.of(-0.25, 0.75, 1.75), List.of(1.0, 1.0, 1.0), Map.of(-0.25, 0.02));
        double truth = (0.02 - 0.035 + 1) * bond(CIR, 0.75) - 1.035 * bond(CIR, 1.75);
        Pricer pricer = Pricer.of(CIR).discount(Discount.shortRate(X));
        assertThat(exact(pricer, new Swap(Swaption.Side.PAYER, 0.035, periods))).isCloseTo(truth, within(1e-12));
        assertThatThrownBy(() -> pricer.price(new Swap(Swaption.Side.PAYER, 0.035, Periods.of(-0.25, List.of(0.75)))))
                .hasMessageContaining("past_fixings has no value");
    }

    @Test
    void aGaussianSwaptionInClosedFormAgreesWithItsPaths() {
        Pricer pricer = rates().toList().get(2);
        Product swaption = new Swaption(Swaption.Side.RECEIVER, 0.04, 1, PERIODS.ends());
        Fixtures.assertAgrees(pricer.estimator(Estimator.MLMC).price(swaption), exact(pricer, swaption));
    }

    /** The buyer's value by the midpoint rule, for yearly periods from a start and a rate of 3%. */
    private static double creditSwap(DoubleUnaryOperator survival, double start, double spread) {
        int cells = 20_000;
        double value = 0;
        for (double from = start; from < start + 2.5; from++) {
            double first = Math.max(0, from);
            for (int k = 0; k < cells; k++) {
                // Cells are finer near the beginning, where a fast intensity settles.
                double low = first + (from + 1 - first) * Math.pow((double) k / cells, 2);
                double high = first + (from + 1 - first) * Math.pow((k + 1.0) / cells, 2);
                double time = (low + high) / 2;
                value += (0.6 - spread * (time - from))
                        * Math.exp(-0.03 * time)
                        * (survival.applyAsDouble(low) - survival.applyAsDouble(high));
            }
            value -= spread * Math.exp(-0.03 * (from + 1)) * survival.applyAsDouble(from + 1);
        }
        return value;
    }

    private static CreditSwap protection(double start, double spread, String intensity) {
        return new CreditSwap(
                CreditSwap.Side.BUYER,
                spread,
                0.4,
                Periods.evenly(start, start + 3, 3),
                new Credit.Intensity(Formula.parse(intensity)));
    }

    @ParameterizedTest
    @CsvSource({"0.4, 0.03, 0.16, 0.02, 0", "100, 0.03, 0.5, 0.5, -0.4", "2, 5, 3, 8, 0", "0.01, 0.03, 1.5, 0.02, 1"})
    void aCreditSwapIsExactOnASquareRootIntensity(
            double kappa, double theta, double sigma, double today, double start) {
        CirModel model = new CirModel(kappa, theta, sigma, today);
        assertThat(exact(Pricer.of(model).discount(Discount.rate(0.03)), protection(start, 0.012, "x1")))
                .isCloseTo(creditSwap(time -> bond(model, time), start, 0.012), within(1e-8));
    }

    @Test
    void anIntensityMayJumpInTime() {
        Pricer pricer = Pricer.of(CIR).discount(Discount.rate(0.03));
        assertThat(exact(pricer, protection(0, 0.012, "if(t < 1.3, 0.01, 0.05)")))
                .isCloseTo(
                        creditSwap(time -> Math.exp(-0.01 * time - 0.04 * Math.max(0, time - 1.3)), 0, 0.012),
                        within(1e-8));
    }

    @Test
    void anOptionOnFreeProtectionIsThatProtection() {
        Pricer pricer = Pricer.of(new JacobiModel(0.5, 0.05, 0.3, 0, 0.2, 0.03))
                .discount(Discount.shortRate(X))
                .tolerance(3e-4);
        CreditSwap swap = protection(1, 0, "0.5*x1");
        Fixtures.assertAgrees(pricer.price(new CreditOption(swap)), exact(pricer, swap));
        Fixtures.assertAgrees(pricer.estimator(Estimator.MLMC).price(swap), exact(pricer, swap));
    }

    @Test
    void aCreditSwapsThetaAssumesNoDefault() {
        DoubleUnaryOperator survival = time -> bond(CIR, time);
        double theta = (creditSwap(survival, -0.4 - 1e-4, 0.012) - creditSwap(survival, -0.4 + 1e-4, 0.012)) / 2e-4;
        Price price = Pricer.of(CIR).discount(Discount.rate(0.03)).greeks(true).price(protection(-0.4, 0.012, "x1"));
        assertThat(price.greeks().get("time_decay").value()).isCloseTo(theta, within(1e-6));
    }

    @Test
    void aCliquetIsASumOfForwardStarts() {
        Schedule quarters = Schedule.evenly(4, 1);
        double one = new BlackFormula(Option.CALL, Math.exp(0.0025), 1, 0.25, Math.exp(-0.03)).price(0.25);
        Product cliquet = new Payoff(Formula.parse("sum(max(s/previous(s) - 1, 0))", Map.of(), quarters), 1);
        Fixtures.assertAgrees(ASSET.estimator(Estimator.MLMC).price(cliquet), 4 * one);
        Product asFlow = new Cashflows(
                List.of(Cashflows.Flow.of(List.of(1.0), Formula.parseFlow("sum(max(s/previous(s) - 1, 0))", Map.of()))),
                0,
                quarters.fixings(),
                History.NONE);
        assertThat(exact(ASSET, asFlow)).isCloseTo(4 * one, within(1e-9));
    }

    @Test
    void aRunningNoteReadsItsPast() {
        Autocall terms = new Autocall(S, 100, 110, 0.04, 75, 60);
        Periods fixings = Periods.evenly(-1.5, 0.5, 2);
        double deviation = 0.25 * Math.sqrt(0.5);
        DoubleUnaryOperator distance = level -> (Math.log(100 / level) + 0.005) / deviation - deviation / 2;
        NormalDistribution normal = new NormalDistribution();
        double truth = Math.exp(-0.015)
                * (0.04 * normal.cumulativeProbability(distance.applyAsDouble(75))
                        + normal.cumulativeProbability(distance.applyAsDouble(60))
                        + Math.exp(0.005) * normal.cumulativeProbability(-distance.applyAsDouble(60) - deviation));
        assertThat(exact(ASSET, terms.on(fixings, 0.5, History.of(S, Map.of(-0.5, 109.0)))))
                .isCloseTo(truth, within(1e-9));
        assertThat(exact(ASSET, terms.on(fixings, 0.5, History.of(S, Map.of(-0.5, 110.0)))))
                .isZero();
        assertThatThrownBy(() -> ASSET.price(terms.on(fixings, 0.5, History.NONE)))
                .hasMessageContaining("has passed");
    }

    @Test
    void aNotesPaymentsAddUpToItsPriceAndItsEndingsToOne() {
        Trade note =
                Trade.of("note", new Autocall(S, 100, 100, 0.04, 75, 60).on(Periods.evenly(0, 3, 6), 3, History.NONE));
        List<PaymentValue> payments = PaymentValue.of(ASSET, List.of(note)).get(0);
        Estimate value = payments.stream()
                .map(PaymentValue::value)
                .reduce(Estimate::plus)
                .orElseThrow();
        Estimate chance = payments.stream()
                .map(payment -> payment.chanceOfEnding().orElseThrow())
                .reduce(Estimate::plus)
                .orElseThrow();
        assertThat(value.value()).isCloseTo(0.982692721691997, within(4 * value.rmse()));
        assertThat(chance.value()).isCloseTo(1, within(4 * chance.rmse()));
        assertThat(payments.get(0).chanceOfEnding().orElseThrow().value())
                .isCloseTo(
                        new NormalDistribution().cumulativeProbability((0.01 - 0.03125) * Math.sqrt(0.5) / 0.25),
                        within(1e-9));
    }

    @Test
    void aLongNotesWorkAndGuardsGrowInProportionToItsDates() {
        IntFunction<Product> note =
                dates -> new Autocall(S, 100, 120, 0.001, 75, 60).on(Periods.evenly(0, 3, dates), 3, History.NONE);
        IntFunction<Long> work = dates -> ASSET.tolerance(0.01)
                .price(List.of(Trade.of("note", note.apply(dates))))
                .work();
        assertThat((double) work.apply(200)).isLessThan(1.5 * 4 * work.apply(50));
        Market market = ASSET.discount().on(ASSET.model(), 1);
        IntFunction<Integer> watched = dates ->
                Claim.of(note.apply(dates), market, KnownRates.space(ASSET.model(), market, 0))
                        .features()
                        .all()
                        .stream()
                        .mapToInt(feature -> Graph.inOrder(feature.gauge()).size())
                        .sum();
        assertThat((double) watched.apply(400)).isLessThan(1.5 * 4 * watched.apply(100));
    }
}
