package dev.ballast.pricing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ballast.mlmc.Estimate;
import java.util.List;
import java.util.stream.IntStream;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** {@link HardTrades} against finite differences. -Dballast.sweep=N tries N of them. */
class HardTradeHonestyTest {
    private static final int QUICK_COUNT = 16;
    private static final int COUNT = Integer.getInteger("ballast.sweep", QUICK_COUNT);
    private static final boolean IS_LONG = COUNT > QUICK_COUNT;
    private static final double MOST_WORK = IS_LONG ? 1e8 : 3e7;
    /** Giving up on every hard trade would be honest, and useless. */
    private static final double LEAST_SHARE_OK = 0.75;

    private static final List<HardTrade> TRADES =
            IntStream.range(0, COUNT).parallel().mapToObj(HardTrades::draw).toList();

    private record Outcome(int seed, HardTrade trade, Price price) {
        double errorInTolerances() {
            return (price.price() - trade.truth().value()) / trade.tolerance();
        }

        String description() {
            return "seed %s: %s is worth %s, and came out as %s %s"
                    .formatted(
                            seed,
                            trade.description(),
                            trade.truth().value(),
                            price.price(),
                            price.estimate().notes());
        }
    }

    private static Outcome price(int seed, boolean fast) {
        HardTrade trade = TRADES.get(seed);
        Price price = Pricer.of(trade.model())
                .discount(trade.discount())
                .fast(fast)
                .tolerance(trade.tolerance())
                .maxWork(MOST_WORK)
                .seed(seed)
                .threads(1)
                .price(trade.product());
        return new Outcome(seed, trade, price);
    }

    @Tag("slow")
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void noConvergedPriceIsFarFromTheSolvers(boolean fast) {
        List<Outcome> outcomes = IntStream.range(0, COUNT)
                .parallel()
                .mapToObj(seed -> price(seed, fast))
                .toList();
        List<Outcome> converged =
                outcomes.stream().filter(outcome -> outcome.price().isOk()).toList();
        double meanSquare = converged.stream()
                .mapToDouble(outcome -> Math.pow(outcome.errorInTolerances(), 2))
                .average()
                .orElseThrow();
        if (IS_LONG) {
            System.out.printf(
                    "fast %s: %d of %d converged; error / tolerance %.2f%n",
                    fast, converged.size(), COUNT, Math.sqrt(meanSquare));
        }
        SoftAssertions.assertSoftly(softly -> {
            outcomes.forEach(
                    outcome -> softly.assertThat(outcome.price().estimate().status())
                            .as(outcome.description())
                            .isNotEqualTo(Estimate.Status.FAILED));
            // A trade that gave up must still lie within the error that it states.
            outcomes.forEach(outcome -> softly.assertThat(outcome.errorInTolerances()
                            / Math.max(
                                    1, outcome.price().rmse() / outcome.trade().tolerance()))
                    .as(outcome.description())
                    .isBetween(-5.0, 5.0));
        });
        // The square of a normal error whose mean square is 1 has a variance of at most 2.
        assertThat(meanSquare).isLessThan(1 + 3 * Math.sqrt(2.0 / converged.size()));
        assertThat(converged.size()).isGreaterThanOrEqualTo((int) (LEAST_SHARE_OK * COUNT));
    }
}
