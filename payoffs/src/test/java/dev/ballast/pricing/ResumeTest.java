package dev.ballast.pricing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.ballast.mlmc.Estimate;
import dev.ballast.mlmc.RunStore;
import dev.ballast.product.Digital;
import dev.ballast.product.Option;
import dev.ballast.product.Payoff;
import dev.ballast.product.Vanilla;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ResumeTest {
    private static final List<Trade> TRADES = Fixtures.trades(
            Vanilla.call("x1", 0.1, 1),
            new Digital(Option.PUT, Fixtures.X1, 0, 1),
            Payoff.of("highest(x1)", 0.5),
            Payoff.of("log(x1)", 1));
    private static final Pricer PRICER = Pricer.of(Fixtures.CALM).tolerance(2e-3);

    static Stream<Pricer> pricers() {
        return Stream.of(
                PRICER,
                PRICER.fast(true).tolerance(1e-3),
                PRICER.fixedRun(64, 4_000_000),
                PRICER.estimator(Estimator.SINGLE));
    }

    @Tag("slow")
    @ParameterizedTest
    @MethodSource("pricers")
    void aRunStoppedAgainAndAgainEndsAsAnUnbrokenOne(Pricer pricer) {
        RunStore store = RunStore.inMemory();
        Random random = new Random(3);
        int stops = 0;
        for (boolean wasStopped = true; wasStopped; stops++) {
            // Setting a run up asks too, so the allowance grows until it reaches the sampling.
            AtomicInteger asksLeft = new AtomicInteger(3 + stops + random.nextInt(20));
            Valuation valuation = pricer.store(store)
                    .cancelWhen(() -> asksLeft.decrementAndGet() < 0)
                    .price(TRADES);
            wasStopped = asksLeft.get() < 0;
            assertThat(valuation.prices().get(0).estimate().hasValue()).isTrue();
        }

        assertThat(stops).isGreaterThan(2);
        assertThat(pricer.store(store).price(TRADES).prices())
                .isEqualTo(pricer.price(TRADES).prices());
    }

    @Test
    void aTighterToleranceReusesTheSamples() {
        RunStore store = RunStore.inMemory();
        List<Trade> call = TRADES.subList(0, 1);
        long first = PRICER.tolerance(2.2e-4).store(store).price(call).work();
        List<Double> done = new ArrayList<>();
        Valuation tighter = PRICER.tolerance(2e-4)
                .store(store)
                .progress((work, expected) -> done.add(work))
                .price(call);
        assertThat(done.get(0)).isGreaterThan((double) first);
        assertThat(tighter.work()).isLessThan(2 * first);
        assertThat(tighter.prices().get(0).rmse()).isLessThanOrEqualTo(2e-4);
        Fixtures.assertAgrees(tighter.prices().get(0), Fixtures.CALM_CALL);
    }

    @Test
    void aTimeLimitGivesEveryGroupAnHonestEstimate() {
        List<Price> prices = PRICER.tolerance(2e-6)
                .timeLimit(Duration.ofMillis(300))
                .price(List.of(TRADES.get(2), TRADES.get(0)))
                .prices();
        assertThat(prices)
                .allMatch(price -> price.estimate().status() == Estimate.Status.NOT_CONVERGED && price.rmse() > 2e-6);
        assertThat(prices.get(1).price())
                .isCloseTo(Fixtures.CALM_CALL, within(6 * prices.get(1).rmse()));
    }
}
