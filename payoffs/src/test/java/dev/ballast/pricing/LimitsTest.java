package dev.ballast.pricing;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.util.concurrent.Uninterruptibles;
import dev.ballast.formula.Schedule;
import dev.ballast.mlmc.BatchRunner;
import dev.ballast.mlmc.Estimate;
import dev.ballast.model.BallModel;
import dev.ballast.model.JacobiModel;
import dev.ballast.model.Model;
import dev.ballast.pricing.portfolio.internal.Limits;
import dev.ballast.product.Payoff;
import dev.ballast.product.Product;
import dev.ballast.product.Vanilla;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LimitsTest {
    private static final Pricer PRICER = Pricer.of(Fixtures.CALM).tolerance(1e-5);
    private static final List<Trade> CALL = Fixtures.trades(Vanilla.call("x1", 0.1, 1));
    private static final List<Model> SCENARIOS = IntStream.range(2, 8)
            .<Model>mapToObj(kappa -> BallModel.of(kappa, 0.5, 0.3, 0.2))
            .toList();
    private static final Pricer RACING = Pricer.of(new JacobiModel(3, 7.8, 1.3, 7.75, 7.85, 7.79))
            .tolerance(2e-5)
            .fast(true);
    private static final List<Trade> TOUCH =
            Fixtures.trades(Fixtures.payoff("highest(x) > 7.84", Schedule.continuous(1)));

    private static List<Trade> many(int count, IntFunction<Product> product) {
        return Fixtures.trades(IntStream.range(0, count).mapToObj(product).toArray(Product[]::new));
    }

    /** Outlasts the grace that follows a stop. */
    private static Product slow(Product product) {
        AtomicBoolean hasWaited = new AtomicBoolean();
        return market -> {
            if (!hasWaited.getAndSet(true)) {
                Uninterruptibles.sleepUninterruptibly(Duration.ofMillis(600));
            }
            return product.payments(market);
        };
    }

    @Test
    void theLimitOnWorkCoversEveryStageTogether() {
        assertThat(RACING.maxWork(1e7).price(TOUCH).work()).isBetween(1_000_000L, 12_000_000L);
        assertThat(RACING.maxWork(1e7).plan(TOUCH).pilotWork()).isBetween(1_000_000L, 12_000_000L);
        Valuation all = PRICER.greeks(true).scenarios(SCENARIOS).maxWork(1e7).price(CALL);
        assertThat(all.work()).isBetween(8_000_000L, 13_000_000L);
        assertThat(all.prices().get(0).greeks().get("x1").hasValue()).isTrue();
        assertThat(PRICER.maxWork(1e5)
                        .price(many(200, i -> Vanilla.call("x1", 0.1, 1 + 0.01 * i)))
                        .work())
                .isLessThan(1_000_000);
    }

    @Test
    void aStopEndsARaceAndAPlan() {
        Valuation stopped = RACING.cancelWhen(() -> true).price(TOUCH);
        assertThat(stopped.prices().get(0).estimate().status()).isEqualTo(Estimate.Status.NOT_CONVERGED);
        assertThat(stopped.work()).isLessThan(2_000_000);
        assertThat(RACING.cancelWhen(() -> true).plan(TOUCH).pilotWork()).isLessThan(2_000_000);
    }

    /** Throws a checked exception undeclared, as Scala does. */
    @SuppressWarnings("unchecked")
    private static <E extends Exception> void raise(Exception e) throws E {
        throw (E) e;
    }

    @Test
    void aRunnerThatTheSignalEndsLeavesTheEstimatesSoFar() {
        AtomicInteger rounds = new AtomicInteger();
        Price price = PRICER.cancelWhen(() -> rounds.get() > 2)
                .runner((sampler, batches, sink) -> {
                    if (rounds.incrementAndGet() > 2) {
                        raise(new Exception("the cluster was shut down"));
                    }
                    BatchRunner.threads(1).run(sampler, batches, sink);
                })
                .price(CALL)
                .prices()
                .get(0);
        assertThat(price.estimate().status()).isEqualTo(Estimate.Status.NOT_CONVERGED);
    }

    @Test
    void aStopLeavesOutTheTradesAndTheRiskThatItFindsWaiting() {
        Product square = Payoff.of("x1^2", 1);
        Product call = Vanilla.call("x1", 0.1, 1);
        List<Product> first = List.of(square, slow(call));
        Valuation valuation = PRICER.greeks(true)
                .scenarios(Collections.nCopies(20, SCENARIOS.get(0)))
                .cancelWhen(() -> true)
                .price(many(40, i -> i < first.size() ? first.get(i) : i % 2 == 0 ? square : call));
        assertThat(valuation.prices().get(1).estimate().status()).isEqualTo(Estimate.Status.NOT_CONVERGED);
        assertThat(valuation.prices().subList(8, 40))
                .extracting(Price::estimate)
                .containsOnly(Limits.NOT_REACHED);
        assertThat(valuation.prices().get(2).estimate())
                .as("algebra that had begun")
                .isEqualTo(Limits.NOT_REACHED);
        assertThat(valuation.scenarios().get(19).changes()).containsOnly(Limits.NOT_REACHED);
    }

    @Test
    void aStopEndsExactGreeksAndKeepsThePrices() {
        AtomicBoolean isStopped = new AtomicBoolean();
        AtomicBoolean isPriced = new AtomicBoolean();
        Product square = Payoff.of("x1^2", 1);
        Product late = slow(square);
        Product stopsOnceItIsPriced = market -> {
            isStopped.set(isPriced.getAndSet(true));
            return square.payments(market);
        };
        Product slowOnceStopped = market -> (isStopped.get() ? late : square).payments(market);
        List<Price> prices = PRICER.greeks(true)
                .cancelWhen(isStopped::get)
                .price(Fixtures.trades(stopsOnceItIsPriced, slowOnceStopped))
                .prices();
        assertThat(prices).allMatch(Price::isOk);
        assertThat(prices.get(1).greeks().values()).isNotEmpty().containsOnly(Limits.NOT_REACHED);
    }
}
