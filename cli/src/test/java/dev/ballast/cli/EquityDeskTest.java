package dev.ballast.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.apache.commons.math3.special.Erf;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Percentages, monitoring and curves, as an equity desk writes them. */
class EquityDeskTest {
    private static final String MARKET =
            "model: {type: black-scholes, spot: 100, volatility: {0.5: 0.4, 2: 0.2}}\nvaluation_date: 2026-06-30\n";
    private static final String CALL = "trades: [{type: call, underlying: s, strike: 100, maturity: 2}]\n";

    @TempDir
    Path folder;

    private Run price(String job, Object... options) {
        return Run.of(Stream.concat(
                        Stream.of("price", Run.write(folder, "job.yaml", job), "--format", "json"),
                        Arrays.stream(options))
                .toArray());
    }

    /** Semicolons part the cells. */
    private JsonNode row(String header, String cells) {
        Path book = Run.write(
                folder, "book.tsv", ("maturity;underlying;" + header + "\n1;s;" + cells + "\n").replace(';', '\t'));
        return price(MARKET, "--book", book, "--tolerance", 1).results().get(0);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "volatility=0.25|0.25|0.25",
                "volatility=-10%|0.36|0.18",
                "volatility+=1%|0.41|0.21",
                "volatility[2]=15%|0.4|0.15"
            })
    void aScenarioActsOnEachPiece(String ladder, double first, double second) {
        double atTheMoney = 100 * Erf.erf(Math.sqrt((0.5 * first * first + 1.5 * second * second) / 8));
        assertThat(price(MARKET + CALL, "--scenario", ladder)
                        .json()
                        .at("/scenarios/0/results/0/price")
                        .asDouble())
                .isCloseTo(atTheMoney, within(1e-9));
    }

    @ParameterizedTest
    @ValueSource(strings = {"spot=-10%:10%:3", "spot=-10%,0%,10%", "spot=-10%:110:3", "spot+=-10:10:3"})
    void oneSignMakesALaddersPercentagesMoves(String ladder) {
        assertThat(price(MARKET + CALL, "--scenario", ladder)
                        .json()
                        .get("scenarios")
                        .findValues("spot"))
                .extracting(JsonNode::asDouble)
                .containsExactly(90.0, 100.0, 110.0);
    }

    @ParameterizedTest
    @CsvSource({"--scenario,spot=90%", "--scenario,s+=10%", "--set,spot=105%", "--set,volatility=+10%"})
    void aPercentageThatCannotBeAValueIsRefused(String option, String text) {
        Run run = price(MARKET + CALL, option, text);
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains(text);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "type;strike|call;105%|100 today",
                "type;Strike %|put;95|100 today",
                "type;upper|touch;130%|100 today",
                "type;upper;Monitoring|touch;130;Daily|Monitoring",
                "type;upper;Observation|touch;130;At Expiry|Observation",
                "type;upper;Barrier Style|touch;130;European|Barrier Style",
                "type;upper;fixings;Monitoring|touch;130;12;Continuous|Monitoring",
                "type;strike;No. of Shares|call;100;500|No. of Shares"
            })
    void aTermThatWouldBeMisreadFailsItsRow(String header, String cells, String cause) {
        assertThat(row(header, cells).path("error").asText()).contains(cause);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "type;upper;Monitoring|touch;130;Continuous",
                "type;upper;Barrier Style|touch;130;American",
                "type;upper;fixings;Monitoring|touch;130;12;Discrete",
                "type;strike;Monitoring|call;100;Daily",
                "type;Strike %;Strike Date|call;105;0.5"
            })
    void oneThatAgreesWithTheRowPasses(String header, String cells) {
        JsonNode result = row(header, cells);
        assertThat(result.get("status").asText()).as(result.toString()).isEqualTo("ok");
        assertThat(result.get("warnings").toString()).doesNotContain("strike is");
    }

    @Test
    void sharesAreAQuantity() {
        JsonNode result = row("type;strike;Shares", "call;100;-500");
        assertThat(result.get("value").asDouble())
                .isEqualTo(-500 * result.get("price").asDouble());
    }

    @Test
    void aStrikeInTheWrongUnitGetsAWarning() {
        assertThat(row("type;strike", "call;1.05").get("warnings").toString()).contains("100 today");
        assertThat(row("type;strike;Strike Date", "put;105;0.5").get("warnings").toString())
                .contains("write 105%");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "start: 2026-03-31|true",
                "start: 2026-03-31, past_fixings: {2026-04-01: 101}|true",
                "start: 2026-03-31, barrier_hit: no|false",
                "start: 2026-03-31, past_fixings: {2026-04-01: 131}|false",
                "start: 2026-06-15, past_fixings: {2026-06-22: 101}|false"
            })
    void aBarrierWithAGapInItsPastGetsAWarning(String terms, boolean warns) {
        Run run = price(
                MARKET + "trades: [{type: touch, underlying: s, upper: 130, maturity: 1, " + terms + "}]",
                "--tolerance",
                0.05);
        assertThat(run.status()).as(run.err()).isZero();
        assertThat(run.results().at("/0/warnings").toString().contains("has a gap"))
                .isEqualTo(warns);
    }

    @ParameterizedTest
    @CsvSource({"Compounding,Annual,2", "Compounding,Continuous,0", "Day Count,ACT/360,2", "Basis,Actual/365 (Fixed),0"
    })
    void aCurveIsReadOnlyOnItsOwnConventions(String column, String cell, int status) {
        Run.write(folder, "curve.csv", "tenor,zero rate," + column + "\n1Y,4%," + cell + "\n");
        Run run = price(MARKET + CALL + "discount: {curve: curve.csv}");
        assertThat(run.status()).as(run.err()).isEqualTo(status);
        assertThat(run.err().contains(column)).isEqualTo(status > 0);
    }

    @Test
    void aBlocksVarianceHasAVegaAndABondNoRiskInTheState() {
        Path job = Run.write(folder, "job.yaml", """
                model: {type: factors, blocks: [{type: heston, spot: 1, v0: 0.04, kappa: 2, theta: 0.04, sigma: 0.3, rho: -0.5}, {type: cir, kappa: 1, theta: 0.04, sigma: 0.1, x0: 0.03}]}
                discount: {rate: 0.03}
                trades: [{type: bond, maturity: 3}]
                """);
        assertThat(Run.of("price", job, "--greeks").out()).contains("vega x2").doesNotContain("delta x2");
        assertThat(Run.of("price", job, "--greeks", "--format", "json")
                        .results()
                        .at("/0/greeks/gamma_x3/value")
                        .asDouble(1))
                .isZero();
    }

    @Test
    void aStudyOfAnExactSchemeSaysSo() {
        Path job = Run.write(folder, "job.yaml", MARKET + CALL);
        assertThat(Run.of("study", job, "--tolerances", 1, "--levels", 4).out()).contains("The scheme is exact");
    }
}
