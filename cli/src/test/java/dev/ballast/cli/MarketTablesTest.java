package dev.ballast.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Curves, volatilities, fixings and swaptions in tables. In each table here, a slash between spaces ends a line. */
class MarketTablesTest {
    private static final String ASSET =
            "model: {type: black-scholes, spot: 110, volatility: 0.3}\nvaluation_date: 2026-06-30\n";
    private static final String RATE = """
            model: {type: cir, kappa: 0.5, theta: 0.04, sigma: 0.1, x0: 0.035}
            valuation_date: 2026-06-30
            discount: {short_rate: x}
            """;

    @TempDir
    Path folder;

    private Path table(String lines) {
        return Run.write(folder, "table.csv", lines.replace(" / ", "\n") + "\n");
    }

    private Run run(String command, String job, Object... options) {
        return Run.of(Stream.concat(
                        Stream.of(command, Run.write(folder, "job.yaml", job), "--format", "json"),
                        Arrays.stream(options))
                .toArray());
    }

    private Run bondOn(String curve, Object... options) {
        table(curve);
        return run("price", ASSET + "discount: {curve: table.csv}\ntrades: [{type: bond, maturity: 1Y}]", options);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "Curve,Tenor,Zero Rate / EUR,1Y,2% / USD,3Y,4%|Curve",
                "Tenor,Zero Rate EUR,Zero Rate USD / 1Y,2%,4%|Zero Rate USD",
                "Instrument,Tenor,Rate / Swap,1Y,2%|Instrument",
                "Tenor,Unit,Zero Rate / 1,M,2%|Unit",
                "Tenor,Zero Rate,Spread (bp) / 1Y,2%,50|Spread (bp)"
            })
    void aColumnThatChangesACurveIsRefusedUnlessIgnored(String curve, String column) {
        assertThat(bondOn(curve).err()).contains("--ignore-column '" + column + "'");
        assertThat(bondOn(curve, "--ignore-column", column)
                        .results()
                        .at("/0/price")
                        .asDouble())
                .isCloseTo(Math.exp(-0.02), within(1e-14));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Date,Tenor,Zero Rate / 2026-06-30,1Y,2% / 2026-06-30,5Y,4%",
                "Instrument,Tenor,Zero Rate / Deposit,O/N,1% / Swap,1Y,2%"
            })
    void anOrdinaryCurveIsRead(String curve) {
        assertThat(bondOn(curve).results().at("/0/price").asDouble()).isCloseTo(Math.exp(-0.02), within(1e-14));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "Time,Zero Rate / 30,2% / 365,3%|many years",
                "Tenor,Zero Rate / 1Y,-0.45|write -0.45%",
                "Tenor,Zero Rate / 1Y,0.25|write 0.25%"
            })
    void aCurveInAnotherUnitGetsAWarning(String curve, String warning) {
        assertThat(bondOn(curve).results().at("/0/warnings").toString()).contains(warning);
    }

    private Run fit(String quotes) {
        return run("calibrate", ASSET, "--quotes", table(quotes), "--fit", "volatility");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Moneyness,1Y / 90,20%",
                "Moneyness,1Y / 0.9,20%",
                "Strike (% of spot),Expiry,Vol / 90,1Y,20%",
                "Strike,Expiry,Bid Vol,Ask Vol / 99,1Y,19%,21%",
                "Strike,Expiry,Type,Implied Vol / 99,1Y,C,20%",
                "Strike,Expiry,Vol,Weights / 99,1Y,20%,1 / 120,1Y,30%,0"
            })
    void aVolatilityIsReadAtItsStrike(String quotes) {
        JsonNode fit = fit(quotes).json();
        assertThat(fit.at("/model/volatility").asDouble()).isCloseTo(0.2, within(1e-7));
        // Black's put, with a forward of 110 and a strike of 99.
        assertThat(fit.at("/residuals/0/price").asDouble()).isCloseTo(3.948019, within(1e-5));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "Delta,1Y / 75%,20%|Delta",
                "K/F,1Y / 90%,20%|K/F",
                "Strike,Expiry,Vol,Vol Type / 99,1Y,20%,Normal|Vol Type",
                "Strike,Expiry,Vol,Include / 99,1Y,20%,Y / 110,1Y,25%,N|Include",
                "Strike,Expiry,Vol,Ticker / 99,1Y,20%,AAA / 110,1Y,25%,BBB|Ticker",
                "Strike,Days,Vol / 99,30,20%|maturity=COLUMN"
            })
    void volatilitiesOfAnotherKindAreRefused(String quotes, String cause) {
        Run run = fit(quotes);
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains(cause);
    }

    private JsonNode swaption(String column, String cell, String payments) {
        Path book = table("type,side,fixed_rate,maturity,payments," + column + " / swaption,Pay Fixed,4%,1Y," + payments
                + "," + cell);
        return run("price", RATE, "--book", book, "--tolerance", 0.01).results().get(0);
    }

    @ParameterizedTest
    @CsvSource({
        "Tenor,5Y,10Y",
        "Swap Tenor,60M,1Y",
        "Day Count,ACT/365,30/360",
        "Swap Start,2027-07-02,2028-06-30",
        "Termination Date,2032-06-30,2037-06-30",
        "P/R,P,R"
    })
    void whatARowSaysOfItsSwapMustAgreeWithIt(String column, String agrees, String differs) {
        assertThat(swaption(column, agrees, "6M until 6Y").get("status").asText())
                .isEqualTo("ok");
        assertThat(swaption(column, differs, "6M until 6Y").path("error").asText())
                .contains(column);
    }

    @ParameterizedTest
    @ValueSource(strings = {"18M", "10", "semiannual"})
    void paymentsThatLookLikeAScheduleAreShownHowToWriteOne(String payments) {
        assertThat(swaption("Desk", "rates", payments).toString()).contains("until 5Y");
    }

    @Test
    void aBondWithARateIsNoZeroCouponBond() {
        assertThat(run("price", RATE, "--book", table("type,maturity,Rate / bond,1Y,5%"))
                        .err())
                .contains("column Rate");
    }

    private Run pastAverage(Path model, String fixings, Object... options) {
        String job =
                "valuation_date: 2026-06-30\ntrades: [{type: asian, option: call, underlying: x, strike: 0, fixings: [2026-06-29], maturity: 2026-07-01}]";
        return run(
                "price",
                job,
                Stream.concat(Stream.of("--model", model, "--fixings", table(fixings)), Arrays.stream(options))
                        .toArray());
    }

    @Test
    void fixingsKeepTheScaleOfTheFitThroughACalibration() {
        Path estimated = Run.write(folder, "estimated.yaml", """
                model: {type: cir, kappa: 0.5, theta: 0.04, sigma: 0.1, x0: 0.035}
                series: [{underlying: x1, column: SOFR, scale: 0.01, offset: 0}]
                """);
        Path model = folder.resolve("model.json");
        Path quotes = table("type,maturity,quote / bond,2,0.93");
        assertThat(run("calibrate", RATE, "--model", estimated, "--quotes", quotes, "--fit", "theta", "--save", model)
                        .status())
                .isZero();
        assertThat(pastAverage(model, "date,SOFR / 2026-06-29,3.4", "--column", "x=SOFR")
                        .results()
                        .at("/0/price")
                        .asDouble())
                .isCloseTo(0.034, within(1e-15));
        assertThat(pastAverage(model, "date,SOFR / 2026-06-29,3.4%").err()).contains("twice");
        assertThat(pastAverage(model, "date,ESTR / 2026-06-29,3.4").err()).contains("the column SOFR");
        assertThat(pastAverage(model, "date,SOFR / 2026-06-29,0.034").out())
                .contains("fixings are in the model's units");
        assertThat(pastAverage(model, "date,Fix / 2026-06-29,3.4", "--column", "x=Fix")
                        .out())
                .contains("fixings are in the model's units");
    }

    @Test
    void slipsInOptionsAreNamed() {
        String job = ASSET.replace("0.3", "{1: 0.3, 2: 0.2}")
                + "trades: [{type: call, underlying: s, strike: 100, maturity: 1}]";
        assertThat(run("price", job, "--set", "volatility=25").out()).contains("if percent was meant");
        assertThat(run("price", job, "--scenario", "volatility[1]=0.1", "--scenario", "volatility=+10%")
                        .err())
                .contains("twice");
        assertThat(run("distribution", job, "--of", "s", "--quantile", 95).err())
                .contains("95")
                .doesNotContain("invoke");
        assertThat(Run.of("paths", folder.resolve("job.yaml"), "--against", 50).err())
                .contains("has an asset");
    }
}
