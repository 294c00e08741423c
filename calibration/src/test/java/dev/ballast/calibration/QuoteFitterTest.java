package dev.ballast.calibration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.ballast.model.BallModel;
import dev.ballast.model.CirModel;
import dev.ballast.model.JacobiModel;
import dev.ballast.model.Model;
import dev.ballast.pricing.Estimator;
import dev.ballast.pricing.Pricer;
import dev.ballast.pricing.Trade;
import dev.ballast.product.Payoff;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class QuoteFitterTest {
    private static List<Quote> exactQuotes(Model truth, String payoff, double... maturities) {
        return Arrays.stream(maturities)
                .mapToObj(maturity -> Trade.of(payoff + maturity, Payoff.of(payoff, maturity)))
                .map(trade ->
                        new Quote(trade, Pricer.of(truth).price(trade.product()).price(), 1))
                .toList();
    }

    @Test
    void exactPricesGiveTheParametersBack() {
        QuoteFit fit = QuoteFitter.of(Pricer.of(new CirModel(3, 0.1, 0.6, 0.05)), List.of("kappa", "theta", "sigma"))
                .fit(Stream.of("10*x", "(10*x)^2")
                        .flatMap(payoff ->
                                exactQuotes(new CirModel(0.8, 0.04, 0.3, 0.05), payoff, 0.1, 0.5, 1, 2, 5, 10).stream())
                        .toList());
        assertThat(fit.hasConverged()).isTrue();
        assertThat(fit.parameters().stream().mapToDouble(Fitted::value).toArray())
                .containsExactly(new double[] {0.8, 0.04, 0.3}, within(1e-6));
    }

    /** The fit crosses the edge of the spherical scheme's domain, and needs a finer grid than it starts with. */
    @Tag("slow")
    @Test
    void simulatedPricesLeadFarFromTheStart() {
        Model truth = BallModel.of(1.2, 1.8, 0.6, 0);
        List<Quote> quotes = Stream.of("x1", "x1^2")
                .flatMap(payoff -> exactQuotes(truth, payoff, 0.25, 1).stream())
                .toList();
        Pricer pricer = Pricer.of(BallModel.of(2, 0.4, 0.6, 0))
                .estimator(Estimator.MLQMC)
                .fast(true)
                .tolerance(2e-3);
        QuoteFit fit = QuoteFitter.of(pricer, List.of("kappa", "nu")).fit(quotes);
        assertThat(fit.hasConverged()).isTrue();
        assertThat(fit.parameters())
                .allSatisfy(fitted -> assertThat(fitted.value())
                        .isCloseTo(truth.parameters().get(fitted.name()), within(4 * fitted.stdError())));
    }

    @Test
    void whatQuotesCannotSeeIsNamed() {
        Model truth = new CirModel(1, 0.04, 0.3, 0.09);
        Pricer pricer = Pricer.of(new CirModel(2, 0.05, 0.2, 0.09));
        assertThat(QuoteFitter.of(pricer, List.of("kappa", "theta"))
                        .fit(exactQuotes(truth, "x", 1, 1, 1))
                        .warnings())
                .anyMatch(warning -> warning.contains("cannot tell kappa and theta apart"));
        assertThat(QuoteFitter.of(pricer, List.of("theta", "sigma"))
                        .fit(exactQuotes(truth, "x", 1, 2, 3))
                        .warnings())
                .anyMatch(warning -> warning.contains("do not depend on sigma"));
    }

    @Test
    void aFitStaysAdmissible() {
        List<Quote> onTheEdge = Stream.of(1.0, 2.0, 3.0)
                .map(maturity -> new Quote(Trade.of("mean" + maturity, Payoff.of("x", maturity)), 1, 1))
                .toList();
        QuoteFit fit = QuoteFitter.of(Pricer.of(new JacobiModel(1, 0.5, 0.3, 0, 1, 0.5)), List.of("theta"))
                .fit(onTheEdge);
        assertThat(fit.parameters().get(0).value()).isCloseTo(1, within(1e-6));
        assertThat(fit.warnings().toString()).contains("edge of the admissible region", "missed by over five");
    }

    @Test
    void aStoppedFitGivesItsBestModelAndSaysSo() {
        List<Quote> quotes = exactQuotes(new CirModel(0.8, 0.04, 0.3, 0.05), "10*x", 0.1, 0.5, 1, 2, 5, 10);
        QuoteFitter fitter = QuoteFitter.of(Pricer.of(new CirModel(3, 0.1, 0.6, 0.05)), List.of("kappa", "theta"));
        QuoteFit atOnce = fitter.stopWhen(() -> true).fit(quotes);
        AtomicInteger pricings = new AtomicInteger();
        QuoteFit later = fitter.progress((done, expected) -> pricings.incrementAndGet())
                .stopWhen(() -> pricings.get() > 7)
                .fit(quotes);
        assertThat(later.hasConverged()).isFalse();
        assertThat(later.warnings()).anyMatch(warning -> warning.contains("was stopped"));
        assertThat(later.rmse()).isBetween(1e-9, atOnce.rmse() / 2);
    }

    @Tag("slow")
    @Test
    void pricesThatRanOutOfWorkAreNotBlamedOnTheModel() {
        Pricer pricer = Pricer.of(BallModel.of(1, 0.4, 0.6, 0))
                .estimator(Estimator.MLMC)
                .tolerance(1e-5)
                .maxWork(1e5);
        QuoteFit fit =
                QuoteFitter.of(pricer, List.of("kappa")).fit(exactQuotes(BallModel.of(1.2, 0.4, 0.6, 0), "x1", 1, 2));
        assertThat(fit.hasConverged()).isFalse();
        assertThat(fit.warnings())
                .anyMatch(warning -> warning.contains("limits on work"))
                .noneMatch(warning -> warning.contains("local minimum"));
    }
}
