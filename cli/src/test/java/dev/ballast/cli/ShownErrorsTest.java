package dev.ballast.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.base.Splitter;
import dev.ballast.pricing.BlackFormula;
import dev.ballast.product.Option;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Path;
import java.util.List;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A figure that comes from a simulated price has an error of its own, in its own unit. */
class ShownErrorsTest {
    private static final Path FAULTS = Path.of("src/test/resources/faults/prices");

    @TempDir
    Path folder;

    @Test
    void anImpliedVolatilityHasAnIntervalOrIsLeftOut() throws IOException {
        Path job = FAULTS.resolve("noisy-implied.yaml");
        JsonNode results =
                Run.of("price", job, "--estimator", "mlmc", "--format", "json").results();
        assertThat(results.get(0).has("implied_volatility")).isFalse();
        assertThat(results.get(1).has("implied_volatility")).isFalse();
        JsonNode atTheMoney = results.get(2);
        BlackFormula black = new BlackFormula(Option.CALL, 100 * Math.exp(0.003), 100, 0.1, Math.exp(-0.003));
        for (int end = 0; end < 2; end++) {
            assertThat(black.price(
                            atTheMoney.at("/implied_volatility_interval/" + end).asDouble()))
                    .isCloseTo(atTheMoney.at("/interval/" + end).asDouble(), withinPercentage(1e-6));
        }
        List<CSVRecord> rows = CSVFormat.DEFAULT
                .builder()
                .setHeader()
                .get()
                .parse(new StringReader(Run.of("price", job, "--estimator", "mlmc", "--format", "csv")
                        .out()))
                .getRecords();
        assertThat(rows.get(0).get("implied_volatility")).isEmpty();
        assertThat(Double.parseDouble(rows.get(2).get("implied_volatility high")))
                .isEqualTo(atTheMoney.at("/implied_volatility_interval/1").asDouble());
        assertThat(Run.of("price", job, "--estimator", "mlmc").out()).contains("vol +/- 95%");
    }

    @Test
    void eachBoundHasItsError() {
        Path job = Run.write(folder, "job.yaml", """
                model: {type: black-scholes, spot: 36, volatility: 0.2}
                discount: {rate: 0.06}
                method: {tolerance: 0.01}
                trades:
                  - {id: put, type: put, underlying: s, strike: 40, exercise: [0.25, 0.5, 0.75, 1], maturity: 1}
                  - {id: now, type: put, underlying: s, strike: 80, exercise: [0, 0.5, 1], maturity: 1}
                """);
        JsonNode results = Run.of("price", job, "--format", "json").results();
        JsonNode bounds = results.at("/0/bounds");
        double lowerError = bounds.get("lower_error").asDouble();
        assertThat(lowerError).isGreaterThan(1.959 * results.at("/0/std_error").asDouble());
        assertThat(quarterlyPutOnATree())
                .isBetween(
                        bounds.get("lower").asDouble() - lowerError,
                        bounds.get("upper").asDouble()
                                + bounds.get("upper_error").asDouble());
        assertThat(results.at("/1/bounds").toString())
                .isEqualTo("{\"lower\":44,\"upper\":44,\"lower_error\":0,\"upper_error\":0}");
        assertThat(Run.of("price", job).out())
                .containsPattern("lower bound +lower \\+/- 95% +upper bound +upper \\+/- 95%");
    }

    private static double quarterlyPutOnATree() {
        int steps = 8000;
        double move = 0.2 / Math.sqrt(steps);
        double growth = Math.exp(0.06 / steps);
        double up = (growth - Math.exp(-move)) / (Math.exp(move) - Math.exp(-move));
        double[] values = new double[steps + 2];
        for (int step = steps; step >= 0; step--) {
            boolean isDate = step > 0 && step % (steps / 4) == 0;
            for (int ups = 0; ups <= step; ups++) {
                double held = (up * values[ups + 1] + (1 - up) * values[ups]) / growth;
                values[ups] = isDate ? Math.max(held, 40 - 36 * Math.exp((2 * ups - step) * move)) : held;
            }
        }
        return values[0];
    }

    @Test
    void aFitToVolatilitiesShowsItsPricingErrorAsOne() {
        Path job = Run.write(folder, "job.yaml", """
                model: {type: black-scholes, spot: 100, volatility: 0.2}
                method: {tolerance: 0.004, estimator: mlmc}
                """);
        Path quotes = Run.write(
                folder,
                "quotes.csv",
                "id,type,underlying,strike,maturity,volatility\nq1,call,s,100,0.5,0.21\nq2,call,s,105,0.5,0.2");
        JsonNode residual = Run.of("calibrate", job, "--quotes", quotes, "--fit", "volatility", "--format", "json")
                .json()
                .at("/residuals/0");
        double vega = new BlackFormula(Option.CALL, 100, 100, 0.5, 1)
                .vega(residual.get("model").asDouble());
        double expected = residual.get("rmse").asDouble() / vega;
        assertThat(residual.get("residual_rmse").asDouble()).isPositive().isCloseTo(expected, withinPercentage(0.1));
        String row = Run.of("calibrate", job, "--quotes", quotes, "--fit", "volatility")
                .out()
                .lines()
                .filter(line -> line.startsWith("q1 "))
                .findFirst()
                .orElseThrow();
        assertThat(Double.parseDouble(
                        Splitter.on(' ').omitEmptyStrings().splitToList(row).get(5)))
                .isCloseTo(expected, withinPercentage(5));
    }
}
