package dev.ballast.cli;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.collect.Streams;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Parameters that change in time, fitted curves and volatility surfaces, as a user meets them. */
class TermsTest {
    private static final double[] ENDS = {0.25, 0.5, 1, 2};
    private static final double[] VOLATILITIES = {0.3, 0.15, 0.25, 0.2};
    private static final String ASSET =
            "model: {type: black-scholes, spot: 100, volatility: {0.25: 0.3, 6M: 0.15, 1: 0.25, 2Y: 0.2}}\n";
    private static final String CALL = "trades: [{id: a, type: call, underlying: s, strike: 105, maturity: 2}]\n";

    @TempDir
    Path folder;

    private Run run(String command, String job, Object... options) {
        return Run.of(Stream.concat(
                        Stream.of(command, Run.write(folder, "job.yaml", job), "--format", "json"), Stream.of(options))
                .toArray());
    }

    /** The root of the mean variance up to an expiry. */
    private static double implied(int expiry) {
        double variance = 0;
        for (int i = 0; i <= expiry; i++) {
            variance += VOLATILITIES[i] * VOLATILITIES[i] * (ENDS[i] - (i == 0 ? 0 : ENDS[i - 1]));
        }
        return Math.sqrt(variance / ENDS[expiry]);
    }

    @Test
    void aCallHasTheMeanVarianceAndAVegaForEachPiece() {
        JsonNode call = run("price", ASSET + CALL, "--greeks").results().get(0);
        assertThat(call.get("implied_volatility").asDouble()).isCloseTo(implied(3), within(1e-9));
        double deviation = implied(3) * Math.sqrt(2);
        double byVariance = 100
                * new NormalDistribution().density(Math.log(100 / 105.0) / deviation + deviation / 2)
                / (2 * deviation);
        double total = 0;
        for (int i = 0; i < 4; i++) {
            double vega = byVariance * 2 * VOLATILITIES[i] * (ENDS[i] - (i == 0 ? 0 : ENDS[i - 1]));
            assertThat(call.at("/greeks/volatility[" + (i + 1) + "]/value").asDouble())
                    .isCloseTo(vega, within(1e-5));
            total += vega;
        }
        assertThat(call.at("/greeks/volatility/value").asDouble()).isCloseTo(total, within(1e-5));
    }

    @ParameterizedTest
    @ValueSource(strings = {"--seed=1", "--one-by-one"})
    void aGridOfVolatilitiesGivesBackItsPieces(String way) {
        String row = IntStream.range(0, 4)
                .mapToObj(i -> ";" + 100 * implied(i) + "%")
                .collect(joining())
                .replace('.', ',');
        Path grid = Run.write(folder, "grid.csv", "Strike;3M;6M;1Y;2Y\r\n90" + row + "\r\n110" + row + "\r\n");
        JsonNode fit = run(
                        "calibrate",
                        ASSET.replaceAll(": 0\\.\\d+", ": 0.4"),
                        "--quotes",
                        grid,
                        "--fit",
                        "volatility",
                        way)
                .json();
        assertThat(Streams.stream(fit.at("/model/volatility"))
                        .mapToDouble(JsonNode::asDouble)
                        .toArray())
                .containsExactly(VOLATILITIES, within(1e-5));
        assertThat(fit.get("rmse").asDouble()).isLessThan(1e-6);
    }

    @Test
    void aPiecewiseSigmaIsFoundFromBidsAndAsksAtFourExpiries() {
        String model =
                "model: {type: heston, spot: 100, v0: 0.04, kappa: 1.5, theta: 0.05, rho: -0.6, sigma: {0.25: %s, 0.5: %s, 1: %s, 2: %s}}\n";
        List<String> trades = Arrays.stream(ENDS)
                .boxed()
                .flatMap(end -> Stream.of(85, 100, 115).map(strike -> "call,s," + strike + "," + end))
                .toList();
        String header = "type,underlying,strike,maturity";
        JsonNode prices = run(
                        "price",
                        model.formatted(0.8, 0.4, 0.6, 0.3),
                        "--book",
                        Run.write(folder, "book.csv", header + "\n" + String.join("\n", trades)))
                .results();
        String quotes = IntStream.range(0, trades.size())
                .mapToObj(i ->
                        trades.get(i) + "," + 0.99 * prices.get(i).get("price").asDouble() + ","
                                + 1.01 * prices.get(i).get("price").asDouble())
                .collect(joining("\n", header + ",Bid,Ask\n", ""));
        JsonNode fit = run(
                        "calibrate",
                        model.formatted(0.5, 0.5, 0.5, 0.5),
                        "--quotes",
                        Run.write(folder, "quotes.csv", quotes),
                        "--fit",
                        "sigma")
                .json();
        assertThat(Streams.stream(fit.at("/model/sigma"))
                        .mapToDouble(JsonNode::asDouble)
                        .toArray())
                .containsExactly(new double[] {0.8, 0.4, 0.6, 0.3}, within(1e-3));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "sigma: {2: 0.1, 1: 0.2}, upper: 1|which is not after 2",
                "sigma: {1Y: 0.1, 12M: 0.2}, upper: 1|give each piece's end once",
                "sigma: {-1: 0.1, 1: 0.2}, upper: 1|not after today",
                "sigma: 0.1, upper: {1: 1, 2: 2}|a band's edges are fixed"
            })
    void badPiecesAreRefusedAtTheirPlace(String fields, String message) {
        Run run = run("moments", "model: {type: jacobi, kappa: 1, theta: 0.5, lower: 0, x0: 0.5, " + fields + "}");
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains("job.yaml", message);
    }

    @ParameterizedTest
    @ValueSource(strings = {"short_rate: x", "state_price_density: exp(-0.02*t)*(1 + x)"})
    void aFittedRuleRepricesATableOfDiscountFactors(String rule) {
        Run.write(folder, "curve.csv", "Tenor,Discount Factor\n1Y,0.97\n3Y,0.88\n");
        JsonNode results = run("price", """
                model: {type: cir, kappa: 0.5, theta: 0.04, sigma: 0.1, x0: 0.03}
                discount: {%s, fit_curve: curve.csv}
                trades:
                  - {id: bond, type: bond, maturity: 3}
                  - {id: forward, type: bond-option, option: call, strike: 0.5, bond_maturity: 3, maturity: 1, tolerance: 0.0001}
                """.formatted(rule)).results();
        assertThat(results.get(0).get("price").asDouble()).isCloseTo(0.88, within(1e-12));
        assertThat(results.get(1).get("price").asDouble())
                .isCloseTo(
                        0.88 - 0.5 * 0.97, within(4 * results.get(1).get("rmse").asDouble() + 1e-10));
    }

    @Test
    void aSavedModelKnowsItsDateAndArbitrageIsNamed() {
        String job = "model: {type: black-scholes, spot: 100, volatility: 0.3}\n" + CALL + "valuation_date: ";
        Path quotes = Run.write(folder, "quotes.csv", "Strike,Expiry,Vol\n95,1Y,0.2\n100,1Y,0.4\n105,1Y,0.2\n");
        Path saved = folder.resolve("model.json");
        assertThat(run("calibrate", job + "2027-01-04", "--quotes", quotes, "--fit", "volatility", "--save", saved)
                        .out())
                .contains("allow arbitrage", "100 1Y is too dear");
        assertThat(run("price", job + "2027-01-04", "--model", saved).out()).doesNotContain("The model is that of");
        assertThat(run("price", job + "2027-01-05", "--model", saved).out())
                .contains("The model is that of 2027-01-04");
    }

    @Test
    void aGridsStrikesMayStandAnywhereBesideRemarks() {
        Path grid = Run.write(folder, "grid.csv", "1Y,Remarks,Strike,2Y\n0.2,thin,90,0.24\n0.2,,110,0.24\n");
        JsonNode fit = run(
                        "calibrate",
                        "model: {type: black-scholes, spot: 100, volatility: 0.3}",
                        "--quotes",
                        grid,
                        "--fit",
                        "volatility")
                .json();
        assertThat(fit.at("/model/volatility").asDouble()).isCloseTo(0.22, within(1e-6));
        assertThat(fit.get("warnings").toString()).contains("Remarks");
    }
}
