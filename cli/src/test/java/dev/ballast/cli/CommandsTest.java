package dev.ballast.cli;

import static dev.ballast.cli.Run.CALL;
import static dev.ballast.cli.Run.MODEL;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CommandsTest {
    private static final String JOB = MODEL + "trades:\n  - " + CALL + "\n";

    @TempDir
    Path folder;

    private Path job(String text) {
        return Run.write(folder, "job.yaml", text);
    }

    @Test
    void aFixedRunIsExactlyThatRun() {
        JsonNode json = Run.of(
                        "price",
                        job(JOB),
                        "--estimator",
                        "single",
                        "--steps",
                        10,
                        "--samples",
                        "1e3",
                        "--seed",
                        0,
                        "--format",
                        "json")
                .json();
        assertThat(json.get("work").asLong()).isEqualTo(10_000);
        assertThat(json.get("seed").asLong()).isZero();
        assertThat(json.at("/results/0/levels/0/samples").asLong()).isEqualTo(1000);
    }

    @Test
    void theOptionOverridesEveryTolerance() {
        Path job = job(
                JOB.replace("maturity: 1", "maturity: 1, tolerance: 1e-9, notional: -2") + "method: {tolerance: 1e-8}");
        JsonNode result = Run.of("price", job, "--tolerance", 0.01, "--format", "json")
                .results()
                .get(0);
        assertThat(result.get("tolerance").asDouble()).isEqualTo(0.01);
        assertThat(result.get("value").asDouble())
                .isEqualTo(-2 * result.get("price").asDouble());
    }

    @Test
    void aRunThatStopsShortExitsWithOne() {
        Run run = Run.of("price", job(JOB), "--tolerance", 1e-5, "--max-work", 1e6);
        assertThat(run.status()).isEqualTo(1);
        assertThat(run.out()).contains("not-converged");
    }

    @Test
    void aJobAsPeopleSaveItGivesTheSameResults() throws IOException {
        JsonNode clean = Run.of("price", job(JOB), "--format", "json").results();
        String json =
                "{\n\t\"model\": {\"type\": \"ball\", \"kappa\": 1, \"nu\": 5e-1, \"x0\": [0.3, 0.2]},\n\t\"trades\": [{\"id\": \"call\", \"type\": \"Call\", \"underlying\": \"x1\", \"strike\": \"10%\", \"maturity\": \"12M\"}]}";
        for (byte[] bytes : List.of(
                ("\uFEFF" + JOB.replace("\n", "\r\n")).getBytes(StandardCharsets.UTF_8),
                JOB.getBytes(StandardCharsets.UTF_16),
                JOB.getBytes(StandardCharsets.UTF_16LE),
                ("# café\n" + JOB).getBytes(StandardCharsets.ISO_8859_1),
                json.getBytes(StandardCharsets.UTF_8),
                (MODEL + "trades: [{<<: " + CALL + "}]").getBytes(StandardCharsets.UTF_8))) {
            assertThat(Run.of("price", Files.write(folder.resolve("saved"), bytes), "--format", "json")
                            .results())
                    .isEqualTo(clean);
        }
    }

    @Test
    void csvKeepsUsersTextAsText() throws IOException {
        Path output = folder.resolve("prices.csv");
        assertThat(Run.of("price", job(JOB.replace("id: call", "id: '=1+1, \"x\"'")), "--output", output)
                        .out())
                .isEmpty();
        assertThat(Files.readAllLines(output).get(1)).startsWith("\"'=1+1, \"\"x\"\"\",ok,0.12");
    }

    @Test
    void aPlanComparesBothEstimators() {
        JsonNode plan = Run.of("plan", job(JOB), "--tolerance", 2e-4, "--format", "json")
                .json();
        assertThat(plan.at("/mlmc/work").asDouble())
                .isPositive()
                .isLessThan(plan.at("/single/work").asDouble());
        assertThat(plan.at("/results/0/single/levels")).hasSize(1);
    }

    @Test
    void momentsAreListedByName() {
        JsonNode moments = Run.of("moments", job(MODEL), "--time", "6M", "--degree", 2, "--format", "json")
                .json()
                .get("moments");
        assertThat(moments.findValuesAsText("monomial")).containsExactly("x1", "x2", "x1^2", "x1*x2", "x2^2");
        assertThat(moments.at("/0/value").asDouble()).isCloseTo(0.3 * Math.exp(-0.5), within(1e-14));
    }

    @Test
    void helpListsOptionsAndProducts() {
        assertThat(Run.of("price", "--help").out()).contains("--tolerance", "Exit status");
        assertThat(Run.of("products").out()).contains("swaption", "[fixings]");
        assertThat(Run.of("--version").out()).matches("ballast \\d+\\.\\d+\\.\\d+\\s*");
    }

    @Test
    void theProgressBarShowsTheTimeLeft() {
        StringWriter err = new StringWriter();
        AtomicLong clock = new AtomicLong();
        try (ProgressBar bar = new ProgressBar(new PrintWriter(err), true, clock::get)) {
            bar.update(1, 100);
            assertThat(err.toString()).isEmpty();
            clock.set(10_000_000_000L);
            bar.update(25, 100);
        }
        assertThat(err.toString()).contains("25%, about 30 s left");
    }
}
