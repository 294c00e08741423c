package dev.ballast.cli;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;
import org.apache.poi.ss.usermodel.Row;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Every output says how far a Greek can be trusted. */
class GreekOutputsTest {
    private static final String MARKET = """
            model: {type: black-scholes, spot: 100, volatility: 0.25}
            discount: {rate: 0.03}
            method: {tolerance: 0.05}
            """;
    private static final String HEADER = "id,type,underlying,payoff,strike,fixings,maturity,notional,desk\n";
    private static final String EXACT = "call,call,s,,100,,1,1000000,plain\n";
    private static final String SIMULATED =
            "range,formula,,\"min(100 * avg(99 < s < 101), 20)\",,12,1,1000000,exotic\n";
    /** Enough for the price, and far too little for its gamma. */
    private static final String LITTLE_WORK = "2e6";

    @TempDir
    Path folder;

    private Run price(String rows, Object... more) {
        Stream<Object> common = Stream.of(
                "price",
                Run.write(folder, "job.yaml", MARKET),
                "--book",
                Run.write(folder, "book.csv", HEADER + rows),
                "--greeks",
                "--by",
                "desk",
                "--max-work",
                LITTLE_WORK);
        return Run.of(Stream.concat(common, Stream.of(more)).toArray());
    }

    private static void assertHasInterval(JsonNode estimate, String name) {
        double half = 1.96 * estimate.get("std_error").asDouble()
                + estimate.get("bias").asDouble();
        double value = estimate.get(name).asDouble();
        assertThat(estimate.at("/interval/0").asDouble())
                .isCloseTo(value - half, within(1e-4 * half + Math.ulp(value)));
        assertThat(estimate.at("/interval/1").asDouble())
                .isCloseTo(value + half, within(1e-4 * half + Math.ulp(value)));
    }

    @Test
    void aGreekThatWasCutShortSaysSoAndSoDoItsSums() {
        Run run = price(EXACT + SIMULATED, "--format", "json");
        assertThat(run.status()).as(run.err()).isZero();
        JsonNode json = run.json();
        for (String owner : new String[] {"/results/0", "/subtotals/0"}) {
            JsonNode gamma = json.at(owner + "/greeks/gamma_x1");
            assertThat(gamma.get("status").asText()).isEqualTo("ok");
            assertThat(gamma.has("note")).isFalse();
            assertHasInterval(gamma, "value");
        }
        for (String owner : new String[] {"/results/1", "/subtotals/1", "/total"}) {
            JsonNode gamma = json.at(owner + "/greeks/gamma_x1");
            assertThat(gamma.get("status").asText()).as(owner).isEqualTo("not-converged");
            assertThat(gamma.get("note").asText()).isNotBlank();
            assertHasInterval(gamma, "value");
        }
    }

    @Test
    void aSumThatLeavesOutATradeIsNotOk() {
        String rows = EXACT + "bad,call,s,,soon,,1,1,plain\nworse,call,s,,soon,,1,1,lost\n";
        JsonNode json = price(rows, "--format", "json").json();
        for (String owner : new String[] {"/subtotals/0", "/total"}) {
            JsonNode delta = json.at(owner + "/greeks/x1");
            assertThat(delta.get("status").asText()).isEqualTo("not-converged");
            assertThat(delta.get("note").asText()).contains("leaves out");
            assertThat(delta.get("value").asDouble())
                    .isCloseTo(1e6 * json.at("/results/0/greeks/x1/value").asDouble(), within(1e-6));
        }
        JsonNode none = json.at("/subtotals/1/greeks/x1");
        assertThat(none.get("status").asText()).isEqualTo("failed");
        assertThat(none.get("value").isNull()).isTrue();
        assertThat(none.get("error").asText()).isNotBlank();
        assertThat(price(rows).out()).containsPattern("\ntotal +\\* ").contains("the total (all) leaves out a trade");
    }

    @Test
    void aScenarioHasIntervals() {
        JsonNode scenario = price(SIMULATED, "--scenario", "spot=101", "--format", "json")
                .json()
                .at("/scenarios/0");
        assertHasInterval(scenario.get("total"), "change");
        assertHasInterval(scenario.at("/results/0"), "change");
    }

    @Test
    void csvHasAStatusForEachGreek() throws IOException {
        assertThat(CSVFormat.DEFAULT
                        .builder()
                        .setHeader()
                        .get()
                        .parse(new StringReader(
                                price(EXACT + SIMULATED, "--format", "csv").out()))
                        .getRecords())
                .extracting((CSVRecord row) -> row.get("gamma_x1 status"))
                .containsExactly("ok", "not-converged");
    }

    @Test
    void theTableThePageAndTheWorkbookShowErrorsAndMarks() throws IOException {
        Path page = folder.resolve("risk.html");
        Path workbook = folder.resolve("risk.xlsx");
        // The call's delta is N(0.245) = 0.596772.
        assertThat(price(EXACT + SIMULATED, "--report", page).out())
                .containsPattern("\ncall +596,77\\d [^*\n]+\n  \\+/- 95% +\\d")
                .containsPattern("\nrange .*\\* .*\n  \\+/- 95% +[1-9],?\\d,?[0,]+ ")
                .containsPattern("are not-converged.*: range \\(.*--max-work");
        assertThat(Files.readString(page)).contains("<tr class=\"errors\">", "class=\"n\">* ", "are not-converged");

        price(EXACT + SIMULATED, "--output", workbook);
        JsonNode gamma = price(EXACT + SIMULATED, "--format", "json").results().at("/1/greeks/gamma_x1");
        double error =
                1e6 * (gamma.at("/interval/1").asDouble() - gamma.get("value").asDouble());
        try (InputStream bytes = Files.newInputStream(workbook);
                XSSFWorkbook sheets = new XSSFWorkbook(bytes)) {
            assertThat(sheets.getSheet("Greeks").getRow(0).getCell(4).toString())
                    .isEqualTo("gamma");
            Row range = sheets.getSheet("Greeks").getRow(2);
            assertThat(range.getCell(4).getNumericCellValue())
                    .isCloseTo(1e6 * gamma.get("value").asDouble(), within(0.051 * error));
            assertThat(range.getCell(5).getNumericCellValue()).isCloseTo(error, within(0.051 * error));
            assertThat(range.getCell(6).toString()).isEqualTo("not-converged");
        }
    }

    @Tag("slow")
    @Test
    void aBigBookGetsOneShortNote() {
        String rows = IntStream.range(0, 12)
                .mapToObj(i -> SIMULATED.replace("range", "range" + i))
                .collect(joining());
        assertThat(price(rows).out().lines().filter(line -> line.contains("are not-converged")))
                .singleElement()
                .asString()
                .contains("range4 (", "and 7 more")
                .doesNotContain("range5");
    }
}
