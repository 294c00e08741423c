package dev.ballast.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Risk by the points of a curve, moves that suit the underlying, and a tolerance for Greeks. */
class DeskRiskTest {
    private static final String BAND =
            "model: {type: jacobi, kappa: 3, theta: 7.78, sigma: 1.3, lower: 7.75, upper: 7.85, x0: 7.79}\n";
    private static final String CALL = """
            model: {type: black-scholes, spot: 250, volatility: 0.25}
            discount: {curve: {1: 0.02, 2: 0.03, 5: 0.035}}
            trades: [{id: call, type: call, underlying: s, strike: 250, maturity: 1.5, notional: 1000}]
            """;

    @TempDir
    Path folder;

    private Run price(String job, Object... more) {
        return Run.of(Stream.concat(Stream.of("price", Run.write(folder, "job.yaml", job)), Stream.of(more))
                .toArray());
    }

    @Test
    void aSwapAtParHasRiskOnlyToItsOwnQuote() {
        JsonNode json = price(BAND + """
                valuation_date: 2026-06-30
                day_count: 30/360
                discount: {curve: {table: {1Y: 2%, 3Y: 3%, 5Y: 3.5%}, holds: par rates, frequency: 6M}}
                trades: [{id: swap, type: swap, side: payer, fixed_rate: 3%, payments: 6M, maturity: 3Y}]
                """, "--greeks", "--scenario", "rate[2]=+1bp", "--format", "json")
                .json();
        JsonNode greeks = json.at("/results/0/greeks");
        assertThat(greeks.at("/rho[1]/value").asDouble(1)).isCloseTo(0, within(1e-9));
        assertThat(greeks.at("/rho[3]/value").asDouble(1)).isCloseTo(0, within(1e-9));
        // The annuity of three years at about 3%.
        assertThat(greeks.at("/rho[2]/value").asDouble()).isBetween(2.8, 2.9);
        assertThat(json.at("/scenarios/0/total/change").asDouble())
                .isCloseTo(1e-4 * greeks.at("/rho[2]/value").asDouble(), within(1e-7));
    }

    @Test
    void pointsHaveATableOfTheirOwn() throws IOException {
        Path page = folder.resolve("risk.html");
        Path workbook = folder.resolve("risk.xlsx");
        assertThat(price(CALL, "--greeks", "--report", page).out())
                .contains("Rate risk by point", "rate[3]", "delta per 1%")
                .doesNotContain("rho[");
        assertThat(Files.readString(page)).contains("point of the curve, in years");
        price(CALL, "--greeks", "--output", workbook);
        try (InputStream bytes = Files.newInputStream(workbook);
                XSSFWorkbook sheets = new XSSFWorkbook(bytes)) {
            assertThat(IntStream.rangeClosed(1, 3)
                            .mapToDouble(row -> sheets.getSheet("Rate risk by point")
                                    .getRow(row)
                                    .getCell(2)
                                    .getNumericCellValue())
                            .sum())
                    .isCloseTo(
                            1e-4
                                    * price(CALL, "--greeks", "--format", "json")
                                            .json()
                                            .at("/total/greeks/rho/value")
                                            .asDouble(),
                            within(1e-3));
            assertThat(sheets.getSheet("Prices").getRow(0).cellIterator())
                    .toIterable()
                    .noneMatch(cell -> cell.toString().contains("rho["));
        }
        assertThat(price(CALL, "--scenario", "rate[4]=+1bp").err()).contains("rate[1] to rate[3]");
    }

    @Test
    void aMoveIsOnePercentOfAnAssetOrOfABand() {
        JsonNode gamma = price(CALL, "--greeks", "--format", "json").json().at("/total/greeks/gamma_x1");
        assertThat(gamma.at("/for_move/value").asDouble())
                .isCloseTo(2.5 * 2.5 * gamma.get("value").asDouble(), within(1e-9));
        JsonNode delta = price(
                        BAND + "trades: [{id: f, type: forward, underlying: x, strike: 7.8, maturity: 1}]",
                        "--greeks",
                        "--format",
                        "json")
                .json()
                .at("/results/0/greeks/x1");
        assertThat(delta.at("/for_move/value").asDouble()).isCloseTo(0.001 * Math.exp(-3), within(1e-10));
    }

    @Test
    void aToleranceForGreeksJudgesTheBook() {
        assertThat(price(CALL, "--greeks-tolerance", "1").err()).contains("--greeks-tolerance needs a total tolerance");
        JsonNode met = price(CALL, "--total-tolerance", "10", "--greeks-tolerance", "1", "--format", "json")
                .json();
        assertThat(met.at("/total/greeks/x1/status").asText()).isEqualTo("ok");
        JsonNode missed = price(CALL, "--total-tolerance", "10", "--greeks-tolerance", "1e-12", "--format", "json")
                .json()
                .at("/total/greeks/x1");
        assertThat(missed.get("status").asText()).isEqualTo("not-converged");
        assertThat(missed.get("note").asText()).contains("greeks_tolerance");
    }
}
