package dev.ballast.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CalendarTest {
    private static final String TODAY = "valuation_date: 2026-06-30\n";
    private static final String RUNNING =
            "underlying: x1, start: 2026-03-31, fixings: monthly, maturity: 2026-07-31, past_fixings: {2026-03-31: 0.1, 2026-04-30: 0.5, 2026-05-31: 0.2, 2026-06-30: 0.4}";
    private static final double MONTH = 31 / 365.0;

    @TempDir
    Path folder;

    private Run run(String header, String trade) {
        return Run.of(
                "price",
                Run.write(folder, "job.yaml", Run.MODEL + header + "trades: [{id: a, " + trade + "}]"),
                "--format",
                "json");
    }

    private double price(String header, String trade) {
        return run(header, trade).results().at("/0/price").asDouble();
    }

    @ParameterizedTest
    @CsvSource({"ACT/365F, 365, 92, 184", "ACT/360, 360, 92, 184", "30/360, 365, 92, 184"})
    void datesGiveThePriceOfTheirYearFractions(String dayCount, double year, int first, int second) {
        String asian = "type: asian, option: call, underlying: x1, strike: 0.1, ";
        JsonNode inYears = run(
                        "",
                        asian + "maturity: " + second / year + ", fixings: [" + first / year + ", " + second / year
                                + "]")
                .results();
        assertThat(run(
                                TODAY + "day_count: " + dayCount + "\n",
                                asian + "maturity: 2026-12-31, fixings: [2026-09-30, 2026-12-31]")
                        .results())
                .isEqualTo(inYears);
        assertThat(run(TODAY + "day_count: " + dayCount + "\n", asian + "maturity: 2026-12-31, fixings: quarterly")
                        .results())
                .isEqualTo(inYears);
    }

    @Test
    void aTradeThatIsPaidTodayIsPaidOnTodaysFixing() {
        String market = TODAY + "past_fixings: {x1: {2026-05-31: 0.4, 2026-06-30: 0.9}}\n";
        String terms = "underlying: x1, maturity: 2026-06-30, ";
        String fixed = terms + "option: call, fixings: [2026-05-31, 2026-06-30], ";
        assertThat(price(market, fixed + "type: lookback")).isCloseTo(0.5, within(1e-12));
        assertThat(price(market, fixed + "type: barrier, knock: out, upper: 0.95, strike: 0.5"))
                .isCloseTo(0.4, within(1e-12));
        assertThat(price(market, terms + "type: call, strike: 0.5")).isCloseTo(0.4, within(1e-12));
        assertThat(price(market, "type: formula, maturity: 1, payoff: 'at(x1, 2026-05-31)'"))
                .isEqualTo(0.4);
        assertThat(run(market, "type: formula, maturity: 1, payoff: 'at(x1, 2026-05-30)'")
                        .err())
                .contains("has passed");
    }

    @Test
    void the30thAndThe31stAreTwoDaysUnder30360() {
        String market = "valuation_date: 2028-03-31\nday_count: 30/360\n";
        String average = "type: formula, payoff: avg(x1), underlying: x1, maturity: 2028-03-31, ";
        assertThat(
                        price(
                                market,
                                average
                                        + "fixings: [2028-01-30, 2028-01-31], past_fixings: {2028-01-30: 0.1, 2028-01-31: 0.3}"))
                .isCloseTo(0.2, within(1e-12));
        assertThat(run(market, average + "fixings: [2028-03-30, 2028-03-31], past_fixings: {2028-03-31: 0.1}")
                        .err())
                .contains("2028-03-30, which has passed");
        assertThat(
                        price(
                                market,
                                "type: touch, upper: 0.8, underlying: x1, maturity: 2028-04-03, start: 2028-03-29, fixings: daily, past_fixings: {2028-03-30: 0.9, 2028-03-31: 0.4}"))
                .isEqualTo(1);
        assertThat(run(market, "type: bond, maturity: 2028-03-30")
                        .results()
                        .at("/0/status")
                        .asText())
                .isEqualTo("expired");
    }

    @Test
    void pastFixingsCount() {
        double mean = 0.3 * Math.exp(-MONTH);
        double square = price("", "type: formula, payoff: x1^2, maturity: " + MONTH);
        assertThat(price(TODAY, "type: formula, payoff: avg(x1), " + RUNNING))
                .isCloseTo((0.5 + 0.2 + 0.4 + mean) / 4, within(1e-12));
        assertThat(price(TODAY, "type: variance-swap, strike: 0, " + RUNNING))
                .isCloseTo((0.16 + 0.09 + 0.04 + square - 0.8 * mean + 0.16) * 365 / 122, within(1e-11));
        assertThat(price(TODAY, "type: range-accrual, lower: -1, upper: 1, " + RUNNING.replace("0.5", "1.5")))
                .isEqualTo(0.75);
        assertThat(price(TODAY, "type: no-touch, upper: 0.5, " + RUNNING)).isZero();
        assertThat(price(TODAY, "type: lookback, option: call, strike: 0, " + RUNNING.replace("0.5", "1")))
                .isEqualTo(1);
    }

    @Test
    void aJobsHistoryServesItsTrades() {
        assertThat(
                        price(
                                TODAY + "past_fixings: {x1: {2026-01-30: 0.2, 2026-02-27: 0.6}}\n",
                                "type: asian, option: call, strike: 0.1, underlying: x1, fixings: [2026-01-30, 2026-02-27], maturity: 1"))
                .isCloseTo(0.3, within(1e-15));
    }

    @Test
    void aBarrierMayBeMarkedAsHit() {
        String barrier =
                "type: barrier, option: call, underlying: x1, strike: 0.1, upper: 0.9, maturity: 1, barrier_hit: true, knock: ";
        assertThat(price("", barrier + "out")).isZero();
        assertThat(price("", barrier + "in"))
                .isEqualTo(price("", "type: call, underlying: x1, strike: 0.1, maturity: 1"));
    }

    @Test
    void whatThePastLacksIsNamed() {
        assertThat(run(TODAY, "type: range-accrual, lower: 0, " + RUNNING.replace(" 2026-05-31: 0.2,", ""))
                        .err())
                .contains("2026-05-31", "past_fixings has no value");
        assertThat(run(TODAY, "type: formula, payoff: avg(x2), " + RUNNING).err())
                .contains("values of the underlying");
        assertThat(run(TODAY, "type: range-accrual, underlying: x1, lower: 0, start: 2026-01-30, maturity: 1")
                        .err())
                .contains("needs past_fixings for every week");
    }

    @Test
    void anExpiredTradeIsReportedAsSuch() {
        Run run = run(TODAY, "type: bond, maturity: 2026-06-29");
        assertThat(run.status()).isZero();
        assertThat(run.results().at("/0/status").asText()).isEqualTo("expired");
    }

    @Test
    void aSwapsPaymentsMayBeAFrequency() {
        String swaption = "type: swaption, side: payer, fixed_rate: 0.02, maturity: 1, payments: ";
        assertThat(price("discount: {rate: 0.03}\n", swaption + "6M until 2Y"))
                .isEqualTo(price("discount: {rate: 0.03}\n", swaption + "[1.5, 2]"))
                .isPositive();
    }
}
