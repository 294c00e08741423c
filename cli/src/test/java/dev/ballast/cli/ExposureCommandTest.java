package dev.ballast.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExposureCommandTest {
    private static final String JOB = """
            model: {type: black-scholes, spot: 100, volatility: 0.2}
            valuation_date: 2026-01-01
            method: {total_tolerance: 0.2}
            trades: [{id: forward, type: forward, underlying: s, strike: 100, maturity: 1Y}]
            """;
    private static final String BOOK = """
            id,type,underlying,strike,maturity,notional,party
            a,forward,s,100,1Y,1,<b>Hedged</b>
            b,bond,,,1Y,-3,Lender
            c,forward,s,90,1Y,-1,<b>Hedged</b>
            """;

    @TempDir
    Path folder;

    private Run run(String command, String job, Object... options) {
        return Run.of(Stream.concat(
                        Stream.of(command, Run.write(folder, "job.yaml", job), "--format", "json"),
                        Arrays.stream(options))
                .toArray());
    }

    /** With no interest, a forward struck at the spot has the exposure of a call: about spot × volatility × √(time / 2π). */
    private static double epe(double time) {
        return 20 * Math.sqrt(time / (2 * Math.PI));
    }

    private static void assertNear(JsonNode result, double expected) {
        assertThat(result.get("status").asText()).isEqualTo("ok");
        assertThat(result.get("value").asDouble())
                .isCloseTo(expected, within(4 * result.get("tolerance").asDouble()));
    }

    @Test
    void aForwardHasTheExposureOfACallAndResumesFromItsCheckpoint() {
        Object[] options = {
            "--times",
            "0.25,2028-01-01",
            "--pfe",
            "95%",
            "--pfe-tolerance",
            "0.5",
            "--checkpoint",
            folder.resolve("saved")
        };
        JsonNode results = run("exposure", JOB, options).results();
        assertThat(results.findValuesAsText("measure")).containsExactly("epe", "ene", "pfe", "epe", "ene", "pfe");
        assertNear(results.get(0), epe(0.25));
        assertNear(results.get(1), -epe(0.25));
        assertNear(results.get(2), 100 * Math.expm1(0.1 * 1.645 - 0.005));
        assertThat(results.get(3).get("value").asDouble()).isZero();
        assertThat(run("exposure", JOB, options).results()).isEqualTo(results);
    }

    @Test
    void eachLabelIsNettedAloneAndStaysText() throws IOException {
        Path page = folder.resolve("page.html");
        JsonNode results = run(
                        "exposure",
                        JOB,
                        "--book",
                        Run.write(folder, "book.csv", BOOK),
                        "--by",
                        "party",
                        "--times",
                        "[6M]",
                        "--report",
                        page)
                .results();
        assertThat(results.findValuesAsText("set"))
                .containsExactly("<b>Hedged</b>", "<b>Hedged</b>", "Lender", "Lender");
        assertNear(results.get(0), 0);
        assertNear(results.get(1), -10);
        assertNear(results.get(3), -3);
        assertThat(Files.readString(page)).contains("Exposure of Lender").doesNotContain("<b>Hedged");
    }

    @Test
    void aFrequencyRunsFromTodayToTheLastPayment() {
        assertThat(run("exposure", JOB, "--times", "5M").results().findValuesAsText("date"))
                .containsExactly("2026-06-01", "2026-06-01", "2026-11-01", "2026-11-01");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "--times|2025-12-31|--times has 2025-12-31, which is in the past",
                "--pfe|95|--pfe is '95'",
                "--var|0|--var is '0'",
                "--recovery|40|--recovery is '40'",
                "--recovery|40%|needs the job's credit",
                "--by|party|needs --book"
            })
    void aBadOptionIsRefusedByName(String option, String value, String message) {
        Run run = run("exposure", JOB, "--times", "0.5", option, value);
        assertThat(run.status()).isEqualTo(Main.UNUSABLE);
        assertThat(run.err()).contains(message);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"d,call,s,high,1Y,1,Lender", "d,call,s,100,1Y,1,"})
    void aRowThatCannotBeNettedIsRefused(String row) {
        Run run = run(
                "exposure",
                JOB,
                "--book",
                Run.write(folder, "book.csv", BOOK + row),
                "--by",
                "party",
                "--times",
                "0.5");
        assertThat(run.status()).isEqualTo(Main.UNUSABLE);
        assertThat(run.err()).contains("trade d", "book.csv:5");
    }

    @Tag("slow")
    @Test
    void aStudySetsNestedMlmcBesidePlainNesting() {
        String call = JOB.replace("type: forward", "type: call");
        Run run = run(
                "study", call, "--exposure", "6M", "--levels", "4", "--level-samples", "512", "--tolerances", "0.2");
        JsonNode comparison = run.json().at("/comparison/0");
        assertThat(comparison.findValues("price"))
                .hasSizeGreaterThanOrEqualTo(2)
                .allSatisfy(price -> assertThat(price.asDouble()).isCloseTo(epe(1), within(4 * 0.2)));
    }
}
