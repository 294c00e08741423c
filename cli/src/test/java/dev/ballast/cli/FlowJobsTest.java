package dev.ballast.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.base.Splitter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Trades of many payments in jobs and books, par curves, and normal volatilities. */
class FlowJobsTest {
    private static final Path FLOWS = Run.REFERENCE.resolve("flows");
    private static final String CIR = "model: {type: cir, kappa: 0.3, theta: 0.045, sigma: 0.12, x0: 0.03}\n";
    private static final String DATED = CIR + "valuation_date: 2026-06-30\n";
    private static final String CDS = "{type: cds, side: buyer, spread: 0.01, recovery: 0.4, payments: 4, maturity: 2}";

    @TempDir
    Path folder;

    private Run price(String job, Object... options) {
        return Run.of(Stream.concat(
                        Stream.of("price", Run.write(folder, "job.yaml", job), "--format", "json"), Stream.of(options))
                .toArray());
    }

    @ParameterizedTest
    @ValueSource(strings = {"rates.yaml", "notes.yaml", "credit-cir.yaml", "credit-hypercube.yaml"})
    void theReferenceTradesHaveTheirKnownPrices(String job) throws IOException {
        List<List<String>> rows = Files.readAllLines(FLOWS.resolve("prices.csv")).stream()
                .map(Splitter.on(',')::splitToList)
                .filter(row -> row.get(0).equals(job))
                .toList();
        JsonNode results =
                Run.of("price", FLOWS.resolve(job), "--format", "json").results();
        assertThat(results).hasSameSizeAs(rows);
        for (int k = 0; k < rows.size(); k++) {
            assertThat(results.get(k).get("price").asDouble())
                    .as(rows.get(k).get(1))
                    .isCloseTo(
                            Double.parseDouble(rows.get(k).get(2)),
                            within(4 * results.get(k).get("rmse").asDouble() + 1e-8));
        }
    }

    @Test
    void aGridOfNormalVolatilitiesGivesHullAndWhitesParameters() {
        JsonNode fit = Run.of(
                        "calibrate",
                        FLOWS.resolve("normal-volatilities-start.yaml"),
                        "--quotes",
                        FLOWS.resolve("normal-volatilities-bp.csv"),
                        "--fit",
                        "kappa,sigma",
                        "--format",
                        "json")
                .json();
        assertThat(fit.at("/model/parameters/kappa").asDouble()).isCloseTo(0.08, within(1e-5));
        assertThat(fit.at("/model/parameters/sigma").asDouble()).isCloseTo(0.011, within(1e-6));
        assertThat(fit.get("rmse_bp").asDouble()).isLessThan(0.001);
    }

    @Test
    void normalVolatilitiesNeedACurveThatTheFitCannotMove() {
        Run run = Run.of(
                "calibrate",
                Run.write(folder, "job.yaml", CIR + "discount: {short_rate: x}"),
                "--quotes",
                FLOWS.resolve("normal-volatilities-bp.csv"),
                "--fit",
                "kappa,sigma");
        assertThat(run.err()).contains("kappa moves today's bond prices", "fit_curve");
    }

    @ParameterizedTest
    @ValueSource(strings = {"ACT/365F", "ACT/360", "30/360"})
    void parSwapsAreWorthNothingOnTheirCurve(String dayCount) {
        Run.write(folder, "par.csv", "Date,\"3 Mo\",\"1 Yr\",\"30 Yr\"\n07/01/2026,9,9,9\n06/30/2026,-0.2,1.6,3.4\n");
        JsonNode results = price(DATED + """
                calendar: USNY
                day_count: %s
                discount: {short_rate: x, fit_curve: {table: par.csv, holds: par rates, frequency: 6M, unit: percent}}
                trades:
                  - {type: swap, side: payer, fixed_rate: -0.002, tenor: 3M, frequency: 6M}
                  - {type: swap, side: payer, fixed_rate: 0.016, tenor: 1Y, frequency: 6M}
                  - {type: swap, side: receiver, fixed_rate: 0.034, tenor: 30Y, frequency: 6M}
                  - {type: swap, side: receiver, fixed_rate: ATM, start: 7Y, tenor: 4Y, frequency: 3M}
                """.formatted(dayCount)).results();
        assertThat(results)
                .hasSize(4)
                .allSatisfy(result -> assertThat(result.get("price").asDouble()).isCloseTo(0, within(1e-12)));
        assertThat(results.at("/2/forward").asDouble()).isCloseTo(0.034, within(1e-12));
    }

    @Test
    void runningTradesInABookMatchACalculationByHand() {
        Path book = Run.write(folder, "book.csv", """
                Type,Side,Fixed Rate,Strike,Coupon,Spread (bp),Recovery,Start,Tenor,Frequency,Past Fixings
                swap,Pay,3%,,,,,2026-03-31,1Y,6M,2026-03-31=5%
                cap,,,4.5%,,,,2026-03-31,1Y,6M,2026-03-31=5%
                bond,,,,6%,,,2026-03-31,1Y,semiannual,
                cds,Sell,,,,100,40%,2026-03-31,1Y,6M,
                """);
        JsonNode results = price(
                        DATED + "day_count: ACT/360\ndiscount: {rate: 0.04}\ncredit: {intensity: 0}", "--book", book)
                .results();
        // 183 days to 30 September, of which 92 are left, and 182 more to 31 March.
        double first = Math.exp(-0.04 * 92 / 360);
        double last = Math.exp(-0.04 * 274 / 360);
        double annuity = (183 * first + 182 * last) / 360;
        List<Double> truths = List.of(
                0.05 * 183 / 360 * first + first - last - 0.03 * annuity,
                0.005 * 183 / 360 * first,
                0.06 * annuity + last,
                0.01 * annuity);
        for (int k = 0; k < truths.size(); k++) {
            assertThat(results.get(k).path("price").asDouble())
                    .as(results.get(k).toString())
                    .isCloseTo(truths.get(k), within(1e-12));
        }
    }

    @Test
    void aRunningSumOfChangesStartsFromItsPastFixings() {
        JsonNode results = price(CIR + """
                trades:
                  - {type: formula, underlying: x, payoff: sum(x - previous(x)), start: -1, fixings: 4, maturity: 1, past_fixings: {-1: 0.01, -0.5: 0.07, 0: 0.02}}
                  - {type: cashflows, underlying: x, start: -1, maturity: 1, past_fixings: {-1: 0.01, -0.5: 0.07, 0: 0.02},
                     flows: [{dates: 4, when: t == 1, pays: sum(x - previous(x))}]}
                """).results();
        assertThat(results)
                .hasSize(2)
                .allSatisfy(result -> assertThat(result.path("price").asDouble())
                        .isCloseTo(0.045 - 0.015 * Math.exp(-0.3) - 0.01, within(1e-12)));
    }

    @Test
    void aBondsMaturityInAFormulaMayBeADate() {
        JsonNode results = price(DATED + """
                discount: {rate: 0.03}
                underlyings: {long: bond(2029-06-30)}
                trades: [{type: formula, payoff: bond(2029-06-30), maturity: 1}, {type: forward, underlying: long, strike: 0, maturity: 2}]
                """).results();
        assertThat(results)
                .hasSize(2)
                .allSatisfy(result -> assertThat(result.path("price").asDouble())
                        .isCloseTo(Math.exp(-0.03 * 1096 / 365), within(1e-12)));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            "" | {type: swap, side: payer, fixed_rate: 0.03, payments: [2, 1], maturity: 2} | 4: payments has 1, which is not after 2
            "" | {type: cap, strike: 0.03, start: 2026-03-31, tenor: 1Y, frequency: 6M} | 4: the rate of the period from 2026-03-31 to 2026-09-30
            "" | {type: swap, side: payer, fixed_rate: 0.03, start: 1Y, tenor: 5Y, maturity: 5Y, frequency: 1Y} | 4: tenor is 5Y
            "" | {type: cashflows, maturity: 2, flows: [{dates: [1, 3], pays: 1}]} | 4: dates has 3, after the maturity
            "" | {type: formula, payoff: bond(0.5), maturity: 1} | when it has matured
            "" | {type: formula, payoff: sum(x), maturity: 1} | sum adds over the trade's fixings
            "" | {type: touch, underlying: bond(5), lower: 0.5, maturity: 1} | give the trade fixings
            "" | CDS | the job needs credit
            credit: {intensity: x} | {type: cds, side: buyer, spread: 0.01, recovery: 40, payments: 4, maturity: 2} | 4: recovery is 40.0
            credit: {intensity: x - 0.01} | CDS | 3: intensity is -
            credit: {survival: 1 - x} | CDS | 3: survival has noise
            credit: {survival: 1 - 0.1*t + 0.1*t^2} | CDS | 3: survival can rise
            credit: {intensity: sqrt(x)} | {type: cds-option, side: buyer, spread: 0.01, recovery: 0.4, payments: [2], maturity: 1} | a cds-option needs
            discount: {curve: {table: {1: 0.01, 2: 1.5}, holds: par rates, frequency: 1Y}} | CDS | 3: the par rate 1.5 gives no curve
            """)
    void aSlipIsNamedWithItsLine(String market, String trade, String message) {
        Run run = price(DATED + market + "\ntrades: [" + trade.replace("CDS", CDS) + "]");
        assertThat(run.err()).contains(message);
        assertThat(run.status()).isEqualTo(Main.UNUSABLE);
    }

    @Test
    void aBookOfOptionsKeepsItsOwnColumnsOfTheseNames() {
        Path book =
                Run.write(folder, "book.csv", "type,underlying,strike,Tenor,Frequency,Spreads\nforward,x,0,1Y,no,0\n");
        assertThat(price(CIR, "--book", book).results().at("/0/price").asDouble())
                .isCloseTo(0.045 - 0.015 * Math.exp(-0.3), within(1e-12));
    }
}
