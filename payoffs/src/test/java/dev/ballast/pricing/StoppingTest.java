package dev.ballast.pricing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.ballast.discount.Discount;
import dev.ballast.mlmc.Estimate;
import dev.ballast.mlmc.RunStore;
import dev.ballast.model.HestonModel;
import dev.ballast.pricing.portfolio.internal.Holding;
import dev.ballast.pricing.portfolio.internal.Limits;
import dev.ballast.pricing.portfolio.internal.Portfolio;
import dev.ballast.pricing.portfolio.internal.Position;
import dev.ballast.pricing.portfolio.internal.Settings;
import dev.ballast.pricing.run.internal.ControllerRuns;
import dev.ballast.product.Bermudan;
import dev.ballast.product.Vanilla;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StoppingTest {
    private static final List<Trade> CALL = Fixtures.trades(Vanilla.call("x1", 0.1, 1));
    private static final List<Trade> BERMUDAN =
            Fixtures.trades(Bermudan.of(List.of(0.375, 0.75), t -> Vanilla.put("s", 100, t)));
    private static final Pricer HESTON = Pricer.of(new HestonModel(100, 0.05, 1.5, 0.04, 0.6, -0.7, 0))
            .discount(Discount.rate(0.03))
            .tolerance(0.15)
            .threads(1);

    /** Its one batch has 1e10 path steps. */
    private static final Pricer LONG_BATCH = Pricer.of(Fixtures.CALM).fixedRun(40_000_000, 256);

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void aStopEndsABatch(int threads) {
        AtomicInteger polls = new AtomicInteger();
        Valuation valuation = LONG_BATCH
                .threads(threads)
                .cancelWhen(() -> polls.incrementAndGet() > 20)
                .price(CALL);
        assertThat(valuation.work()).isZero();
        assertThat(valuation.prices().get(0).estimate()).isEqualTo(Limits.NOT_REACHED);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void anInterruptCancelsAndIsKept(int threads) {
        AtomicInteger polls = new AtomicInteger();
        Pricer pricer = LONG_BATCH.threads(threads).cancelWhen(() -> {
            if (polls.incrementAndGet() == 20) {
                Thread.currentThread().interrupt();
            }
            return false;
        });
        try {
            assertThatThrownBy(() -> pricer.price(CALL)).isExactlyInstanceOf(CancellationException.class);
        } finally {
            assertThat(Thread.interrupted()).isTrue();
        }
    }

    @Test
    void aFixedRunKeepsToTheWorkAndResumes() {
        Pricer pricer = Pricer.of(Fixtures.CALM).fixedRun(16, 200_000);
        RunStore store = RunStore.inMemory();
        Valuation cut = pricer.store(store).maxWork(1e6).price(CALL);
        assertThat(cut.work()).isBetween(900_000L, 1_000_000L);
        assertThat(cut.prices().get(0).estimate().status()).isEqualTo(Estimate.Status.NOT_CONVERGED);
        assertThat(pricer.store(store).price(CALL).prices())
                .isEqualTo(pricer.price(CALL).prices());
    }

    @Tag("slow")
    @Test
    void aResumedBermudanHasTheGreeksOfAnUnbrokenOne() {
        Pricer pricer = HESTON.greeks(true);
        Price whole = pricer.price(BERMUDAN).prices().get(0);
        for (int batch : List.of(1, 3, 6)) {
            AtomicInteger batches = new AtomicInteger();
            RunStore store = RunStore.inMemory();
            pricer.store(store)
                    .progress((done, expected) -> batches.incrementAndGet())
                    .cancelWhen(() -> batches.get() >= batch)
                    .price(BERMUDAN);
            assertThat(pricer.store(store).price(BERMUDAN).prices()).containsExactly(whole);
        }
    }

    /** The turns end after ever more polls, and not by the clock. */
    @Test
    void aBermudanInManyTurnsEndsAsInOne() {
        Settings settings = HESTON.timeLimit(Duration.ofDays(1)).settings();
        Limits limits = new Limits(settings);
        Trade trade = BERMUDAN.get(0);
        Portfolio portfolio =
                Portfolio.of(settings, List.of(new Holding(trade.id(), trade.product(), 1, HESTON.tolerance())));
        ExerciseTask task = new ExerciseTask(
                0,
                (Position.Exercisable) portfolio.positions().get(0),
                portfolio,
                new ControllerRuns(settings, limits, 1));
        int turns = 0;
        for (boolean wasStopped = true; wasStopped; turns++) {
            AtomicInteger pollsLeft = new AtomicInteger(1 << turns);
            task.takeTurn(1, () -> pollsLeft.decrementAndGet() < 0);
            wasStopped = pollsLeft.get() < 0;
        }
        assertThat(turns).isGreaterThan(2);
        Results results = new Results(portfolio, BERMUDAN);
        task.finish(results);
        assertThat(results.price(0)).isEqualTo(HESTON.price(BERMUDAN).prices().get(0));
    }
}
