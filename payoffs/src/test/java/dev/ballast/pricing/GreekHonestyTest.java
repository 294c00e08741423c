package dev.ballast.pricing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.ballast.mlmc.Estimate;
import dev.ballast.oracle.BackwardEquation.Solution;
import dev.ballast.oracle.Derivatives;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The Greeks of {@link GreekTrade random trades} against finite differences. -Dballast.greeks=N tries N of them. */
class GreekHonestyTest {
    private static final int QUICK_COUNT = 12;
    private static final int COUNT = Integer.getInteger("ballast.greeks", QUICK_COUNT);
    private static final boolean IS_LONG = COUNT > QUICK_COUNT;
    private static final double MOST_WORK = IS_LONG ? 2e8 : 5e7;
    private static final double MOST_STATED_ERRORS = 5;
    /** Flagging every Greek would be honest, and useless. */
    private static final double LEAST_SHARE_OK = 0.5;
    /** So would errors as large as the Greeks. A sharp one is ok, and known to a fifth of its size. */
    private static final double LEAST_SHARE_SHARP = 0.3;
    /** Two meshes can agree by chance, so the solver is never trusted beyond this share of its value. */
    private static final double SOLVER_ACCURACY = 1e-3;

    private record Outcome(String description, Estimate greek, Solution truth) {
        boolean isOk() {
            return greek.status() == Estimate.Status.OK;
        }

        boolean isSharp() {
            return isOk() && statedError() < Math.abs(truth.value()) / 5;
        }

        double statedError() {
            return greek.stdError() + greek.bias();
        }

        double slack() {
            return MOST_STATED_ERRORS * statedError() + truth.error() + SOLVER_ACCURACY * Math.abs(truth.value());
        }
    }

    private static List<Outcome> outcomes(int seed) {
        GreekTrade trade = GreekTrade.draw(seed);
        Map<String, Estimate> greeks = Pricer.of(trade.model())
                .discount(trade.discount())
                .tolerance(trade.tolerance())
                .greeks(true)
                .maxWork(MOST_WORK)
                .seed(seed)
                .threads(1)
                .price(trade.product())
                .greeks();
        Map<String, Solution> truths = new Derivatives(trade.factor(), trade.contract()).solve();
        assertThat(greeks.keySet()).as(trade.description()).containsAll(truths.keySet());
        return truths.entrySet().stream()
                .map(truth -> {
                    Estimate greek = greeks.get(truth.getKey());
                    String description = "%s of %s %s".formatted(truth.getKey(), trade.description(), greek.notes());
                    return new Outcome(description, greek, truth.getValue());
                })
                .toList();
    }

    @Tag("slow")
    @Test
    void noConvergedGreekIsFarFromTheSolvers() {
        List<Outcome> outcomes = IntStream.range(0, COUNT)
                .parallel()
                .mapToObj(GreekHonestyTest::outcomes)
                .flatMap(List::stream)
                .toList();
        List<Outcome> converged = outcomes.stream().filter(Outcome::isOk).toList();
        double sharp = outcomes.stream().filter(Outcome::isSharp).count();
        if (IS_LONG) {
            System.out.printf("%d Greeks: %d ok, %.0f sharp%n", outcomes.size(), converged.size(), sharp);
        }
        SoftAssertions.assertSoftly(softly -> {
            outcomes.forEach(outcome -> softly.assertThat(outcome.greek().status())
                    .as("%s", outcome.description())
                    .isIn(Estimate.Status.OK, Estimate.Status.NOT_CONVERGED));
            converged.forEach(outcome -> softly.assertThat(outcome.greek().value())
                    .as("%s", outcome.description())
                    .isCloseTo(outcome.truth().value(), within(outcome.slack())));
            softly.assertThat((double) converged.size() / outcomes.size())
                    .as("the share that is ok")
                    .isGreaterThanOrEqualTo(LEAST_SHARE_OK);
            softly.assertThat(sharp / outcomes.size())
                    .as("the share that is sharp")
                    .isGreaterThanOrEqualTo(LEAST_SHARE_SHARP);
        });
    }
}
