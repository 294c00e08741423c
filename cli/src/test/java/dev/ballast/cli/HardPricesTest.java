package dev.ballast.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Prices on an absorbing edge, on the sphere and with a long tail, each right and within a modest amount of work. */
class HardPricesTest {
    private static final Path JOBS = Path.of("src/test/resources/faults/prices");

    private static void assertRight(JsonNode result, double truth) {
        assertThat(result.get("status").asText()).as(result.toString()).isEqualTo("ok");
        assertThat(result.get("price").asDouble())
                .isCloseTo(
                        truth,
                        within(4 * result.get("std_error").asDouble()
                                + result.get("bias").asDouble()));
    }

    /** The true values are from Kimura's series. */
    @Test
    void anAbsorbedPathIsOnItsEdge() {
        JsonNode results = Run.of("price", JOBS.resolve("wf-fixation.yaml"), "--tolerance", "1e-3", "--format", "json")
                .results();
        assertRight(results.get(0), 0.08931);
        assertRight(results.get(2), 0.44752);
    }

    /** The centre plus or minus the radius of this band misses an edge by rounding. */
    @ParameterizedTest
    @ValueSource(strings = {"chi-square", "euler"})
    void soItIsInAnyUnits(String scheme, @TempDir Path folder) {
        Path job = Run.write(folder, "job.yaml", """
                model: {type: jacobi, kappa: 0, theta: 0.5, sigma: 1, lower: 0.2, upper: 0.9, x0: 0.41}
                method: {estimator: single, steps: 256, samples: 20000}
                trades:
                  - {id: top, type: formula, payoff: x >= 0.9, maturity: 1}
                  - {id: near-top, type: formula, payoff: x >= 0.9 - 1e-12, maturity: 1}
                  - {id: bottom, type: formula, payoff: x <= 0.2, maturity: 1}
                  - {id: near-bottom, type: formula, payoff: x <= 0.2 + 1e-12, maturity: 1}
                """);
        JsonNode results =
                Run.of("price", job, "--scheme", scheme, "--format", "json").results();
        for (int edge : List.of(0, 2)) {
            assertThat(results.get(edge).get("price").asDouble())
                    .isGreaterThan(0.05)
                    .isEqualTo(results.get(edge + 1).get("price").asDouble());
        }
    }

    /** On the sphere, x3 has the drift -x3. */
    @Test
    void autoTakesTheSphericalSchemeOnTheSphere() {
        JsonNode result = Run.of(
                        "price", JOBS.resolve("sphere.yaml"), "--trade", "z", "--max-work", "2e7", "--format", "json")
                .results()
                .get(0);
        assertThat(result.get("scheme").asText()).isEqualTo("spherical");
        assertRight(result, Math.exp(-1));
    }

    /** The put has no tail, and the two differ by the discounted forward of the average. */
    @Test
    void aLongAsianCallTakesLittleWorkAndKeepsParity(@TempDir Path folder) throws IOException {
        Path call = JOBS.resolve("long-asian.yaml");
        Path put = Run.write(folder, "put.yaml", Files.readString(call).replace("option: call", "option: put"));
        JsonNode dear = Run.of("price", call, "--max-work", "3e7", "--format", "json")
                .results()
                .get(0);
        JsonNode cheap = Run.of("price", put, "--format", "json").results().get(0);
        double forward = IntStream.rangeClosed(1, 120)
                .mapToDouble(k -> 100 * Math.exp(0.025 * k / 12))
                .average()
                .orElseThrow();
        assertThat(dear.get("status").asText()).isEqualTo("ok");
        assertThat(dear.get("price").asDouble() - cheap.get("price").asDouble())
                .isCloseTo(
                        Math.exp(-0.25) * (forward - 100),
                        within(3
                                * (dear.get("rmse").asDouble()
                                        + cheap.get("rmse").asDouble())));
    }

    /** Each part of the note pays on one date and is discounted from it, and at a spot far above the trigger the first date is certain. */
    @Test
    void theSampleAutocallableIsRightUnderAnyRate(@TempDir Path folder) throws IOException {
        Path job = Run.write(
                folder,
                "note.yaml",
                Files.readString(Path.of("../samples/jobs/heston.yaml")).replace("rate: 0.03", "rate: 0.1"));
        JsonNode total = Run.of("price", job, "--set", "spot=1000", "--tolerance", "0.01", "--format", "json")
                .json()
                .get("total");
        assertThat(total.get("value").asDouble())
                .isCloseTo(1.07 * Math.exp(-0.1), within(total.get("rmse").asDouble() + 1e-9));
    }
}
