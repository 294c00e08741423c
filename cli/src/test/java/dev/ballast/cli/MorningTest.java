package dev.ballast.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.collect.Streams;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.poi.xssf.usermodel.XSSFCell;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MorningTest {
    private static final Path SAMPLES = Path.of("../samples");

    @TempDir
    Path folder;

    @Test
    void fromAHistoryToAWorkbookAndAPage() throws IOException, InterruptedException {
        Path history = SAMPLES.resolve("data/simulated-band.csv");
        Path model = folder.resolve("band.json");
        assertThat(Run.of(
                                "estimate",
                                history,
                                "--type",
                                "jacobi",
                                "--column",
                                "rate",
                                "--lower",
                                7.75,
                                "--upper",
                                7.85,
                                "--save",
                                model)
                        .status())
                .isZero();
        List<Object> morning = List.of(
                "price",
                SAMPLES.resolve("books/morning.yaml"),
                "--model",
                model,
                "--set",
                "spot=7.801",
                "--fixings",
                history,
                "--book",
                SAMPLES.resolve("books/morning.csv"),
                "--total-tolerance",
                "1k",
                "--greeks",
                "--scenario",
                "spot+=-0.002,0.002",
                "--by",
                "desk",
                "--checkpoint",
                folder.resolve("morning.ckpt"));
        JsonNode json = Run.of(Stream.concat(morning.stream(), Stream.of("--format", "json"))
                        .toArray())
                .json();
        assertThat(json.at("/model/x0").asDouble()).isEqualTo(7.801);
        assertThat(json.at("/total/status").asText()).isEqualTo("ok");
        assertThat(json.at("/total/rmse").asDouble()).isLessThanOrEqualTo(1000);
        assertThat(json.at("/results/3/columns/Desk").asText()).isEqualTo("Exotics");
        double total = json.at("/total/value").asDouble();
        assertThat(json.at("/subtotals/0/value").asDouble()
                        + json.at("/subtotals/1/value").asDouble())
                .isCloseTo(total, within(1e-4));
        JsonNode delta = json.at("/total/greeks/x1");
        JsonNode down = json.at("/scenarios/0/total");
        JsonNode up = json.at("/scenarios/1/total");
        assertThat(delta.get("value").asDouble())
                .isCloseTo(
                        (up.get("change").asDouble() - down.get("change").asDouble()) / 0.004,
                        within(error(delta) + (error(up) + error(down)) / 0.004));

        assertWrites(morning, total);
    }

    private void assertWrites(List<Object> morning, double total) throws IOException, InterruptedException {
        Path page = folder.resolve("risk.html");
        Path workbook = folder.resolve("risk.xlsx");
        assertThat(Run.of(Stream.concat(morning.stream(), Stream.of("--output", workbook, "--report", page))
                                .toArray())
                        .status())
                .isZero();
        try (InputStream bytes = Files.newInputStream(workbook);
                XSSFWorkbook sheets = new XSSFWorkbook(bytes)) {
            XSSFCell value = sheets.getSheet("Total").getRow(1).getCell(0);
            assertThat(value.getNumericCellValue()).isCloseTo(total, within(1e-6));
            assertThat(value.getCellStyle().getDataFormatString()).isEqualTo("#,##0");
            assertThat(Streams.stream(sheets.getSheet("Greeks").getRow(0)).map(Object::toString))
                    .startsWith("id", "delta", "delta +/- 95%", "delta status")
                    .containsSubsequence("delta", "gamma", "vega", "DV01", "theta");
        }
        Browser browser = Browser.open(page);
        browser.assertDraws(4);
        assertThat(browser.dom()).containsSubsequence("<h2>Total", "<h2>Largest risks", "<ul>", "<h2>Prices");
    }

    private static double error(JsonNode estimate) {
        return 4 * estimate.get("std_error").asDouble() + estimate.get("bias").asDouble();
    }
}
