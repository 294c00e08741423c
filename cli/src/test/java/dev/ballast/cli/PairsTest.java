package dev.ballast.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.base.Splitter;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Features that were built apart. Each pair works, or is refused by name. */
class PairsTest {
    private static final String PIECES =
            "model: {type: cir, kappa: 0.3, theta: 0.045, sigma: {1.5: 0.12, 5: 0.25}, x0: 0.035}\n";
    private static final String FITTED = PIECES + "discount: {short_rate: x, fit_curve: {1: 0.03, 5: 0.04}}\n";
    private static final String ASSETS =
            "model: {type: factors, blocks: [{type: heston, spot: 1, v0: 0.04, kappa: 2, theta: 0.04, sigma: 0.3, rho: -0.5}, {type: black-scholes, spot: 1, volatility: 0.2}]}\ndiscount: {curve: {1: 0.03, 2: 0.04}}\n";
    private static final String MIXED = """
            trades:
              - {id: bermudan, type: put, underlying: x3, strike: 1, exercise: 3, maturity: 1, notional: 1000}
              - {id: spread, type: call, underlying: x1 - x3, strike: 0, maturity: 1, notional: -2000}
              - {id: window, type: touch, underlying: x3, lower: 0.9, window_start: 0.25, pay_at: hit, maturity: 0.5, notional: 100}
            """;

    @TempDir
    Path folder;

    private Run price(String job, String options) {
        return Run.of(Stream.concat(
                        Stream.of("price", Run.write(folder, "job.yaml", job), "--format", "json"),
                        Splitter.on(' ')
                                .splitToStream(options.replace(
                                        "FILE", folder.resolve("run").toString())))
                .toArray());
    }

    /** So far in the money that the first date is always the best, which makes it a swap on the fitted curve. */
    @Test
    void exerciseWithPiecesAndAFittedCurve() {
        JsonNode swaption = price(
                        FITTED
                                + "trades: [{type: swaption, side: receiver, fixed_rate: 0.9, payments: [3, 5], exercise: [1, 3], maturity: 3}]",
                        "--tolerance 1e-3")
                .results()
                .get(0);
        double swap = 1.8 * Math.exp(-0.115) + 2.8 * Math.exp(-0.2) - Math.exp(-0.03);
        assertThat(swaption.get("price").asDouble())
                .isCloseTo(swap, within(4 * swaption.get("rmse").asDouble()));
    }

    @Tag("slow")
    @Test
    void blocksAndExerciseResumeFromACheckpointUnderATotalTolerance() {
        JsonNode whole = price(ASSETS + MIXED, "--total-tolerance 2").json();
        assertThat(whole.at("/total/rmse").asDouble()).isLessThanOrEqualTo(2);
        assertThat(price(ASSETS + MIXED, "--total-tolerance 2 --checkpoint FILE")
                        .results())
                .isEqualTo(whole.get("results"));
        assertThat(price(ASSETS + MIXED, "--total-tolerance 2 --checkpoint FILE --threads 1")
                        .results())
                .isEqualTo(whole.get("results"));
        for (String other : List.of(
                "--relative-tolerance 3% --fast",
                "--total-tolerance 5 --estimator single --scenario rate=+1%", "--total-tolerance 20 --greeks --fast")) {
            Run run = price(ASSETS + MIXED, other);
            assertThat(run.status()).as(other + run.err()).isZero();
            assertThat(run.json().at("/total/value").asDouble())
                    .isCloseTo(
                            whole.at("/total/value").asDouble(),
                            within(4 * (2 + run.json().at("/total/rmse").asDouble())));
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "type: put, exercise: 2, strike: 0.04|--estimator unbiased|cannot be unbiased",
                "type: put, exercise: 2, strike: 0.04|--estimator single --steps 8 --samples 100|fixed run",
                "type: put, exercise: 2, strike: 1, strike_date: 0.25|--fast|reads the path",
                "type: put, strike: 0.04|--estimator unbiased --checkpoint FILE|neither a checkpoint",
                "type: put, strike: 0.04|--total-tolerance 1 --relative-tolerance 1%|cannot both be given",
                "type: touch, upper: 0.06, pay_at: hit|--fast|needs a rate or a curve"
            })
    void whatCannotBeCombinedIsRefusedByName(String trade, String options, String message) {
        Run run = price(FITTED + "trades: [{underlying: x, maturity: 1, " + trade + "}]", options);
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains(message);
    }
}
