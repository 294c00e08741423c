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

/** What turns on one day: today's fixing, a day of interest, and the day on which a piece ends. */
class SettlementTest {
    private static final String THIRTY = """
            model: {type: cir, kappa: 1, theta: 0.9, sigma: 0.001, x0: 0.1}
            valuation_date: 2027-02-01
            day_count: 30/360
            """;

    @TempDir
    Path folder;

    private JsonNode results(String job, Object... options) {
        Run run = Run.of(Stream.concat(
                        Stream.of("price", Run.write(folder, "job.yaml", job), "--format", "json"),
                        Arrays.stream(options))
                .toArray());
        assertThat(run.status()).as(run.err()).isZero();
        return run.results();
    }

    /** The spot is 100, and was fixed today at 90. The first value is Black's, and the last is 0.04 + (log(100 / 90) - 0.02)². */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "type: call, underlying: s, strike: 100%, strike_date: 2026-06-30, maturity: 1Y|13.589108",
                "type: formula, payoff: \"at(s, 2026-06-30)\", maturity: 1Y|90",
                "type: formula, payoff: \"at(s, 0)\", maturity: 1Y|100",
                "type: formula, payoff: 2 * s, maturity: 2026-06-30|180",
                "type: no-touch, underlying: s, lower: 95, start: 2026-06-30, maturity: 1Y|0",
                "type: touch, underlying: s, lower: 95, fixings: [2026-06-29, 2026-06-30, 1M], pay_at: hit, maturity: 1M|1",
                "type: touch, underlying: s, lower: 95, start: 2026-06-29, pay_at: hit, maturity: 1M|1",
                "type: touch, underlying: s, lower: 99, start: 2026-06-29, pay_at: hit, maturity: 1M|0",
                "type: asian, option: call, underlying: s, strike: 0, start: 2026-06-30, fixings: [1Y], maturity: 1Y|100",
                "type: variance-swap, underlying: log(s), strike: 0, start: 2026-06-30, maturity: 1Y|0.04",
                "type: variance-swap, underlying: log(s), strike: 0, start: 2026-06-30, fixings: [1Y], maturity: 1Y|0.0472864"
            })
    void todaysFixingCountsWhereverTodayIsRead(String trade, double truth) {
        JsonNode result = results("""
                model: {type: black-scholes, spot: 100, volatility: 0.2}
                valuation_date: 2026-06-30
                past_fixings: {s: {2026-06-29: 98, 2026-06-30: 90}}
                trades: [{""" + trade + "}]", "--tolerance", 0.05).get(0);
        assertThat(result.get("price").asDouble())
                .isCloseTo(truth, within(1e-6 + 4 * result.get("rmse").asDouble()));
    }

    @ParameterizedTest
    @ValueSource(strings = {"curve", "short_rate: x, fit_curve", "state_price_density: 1 + x, fit_curve"})
    void aCurveAccruesByItsDayCountWhetherGivenOrFitted(String rule) {
        JsonNode bond = results(
                        THIRTY + "discount: {" + rule + ": {1Y: 0.05}}\ntrades: [{type: bond, maturity: 2027-03-01}]",
                        "--greeks")
                .get(0);
        double price = Math.exp(-0.05 / 12);
        assertThat(bond.get("price").asDouble()).isCloseTo(price, within(1e-14));
        assertThat(bond.at("/greeks/rho/value").asDouble()).isCloseTo(-price / 12, within(1e-8));
        assertThat(bond.at("/greeks/time_decay/value").asDouble()).isCloseTo(0.05 * price, within(1e-8));
    }

    @Test
    void soDoesAPaymentAtTheHit() {
        JsonNode touch = results(
                        THIRTY
                                + "discount: {rate: 0.05}\ntrades: [{type: touch, underlying: x, upper: 0.12, fixings: [2027-03-01, 2Y], pay_at: hit, maturity: 2Y, tolerance: 2e-5}]")
                .get(0);
        assertThat(touch.get("price").asDouble())
                .isCloseTo(Math.exp(-0.05 / 12), within(4 * touch.get("rmse").asDouble() + 1e-9));
    }

    @Test
    void aSavedPieceKeepsItsDateUnderAnotherDayCount() {
        Path model = Run.write(folder, "model.yaml", """
                day_count: ACT/365F
                valuation_date: 2026-06-30
                model: {type: black-scholes, spot: 100, volatility: {2026-12-30: 0.4, 2: 0.2}}
                """);
        String job =
                "valuation_date: 2026-12-29\nday_count: ACT/360\ntrades: [{type: call, underlying: s, strike: 100, maturity: 1D}]";
        assertThat(results(job, "--model", model).at("/0/implied_volatility").asDouble())
                .isCloseTo(0.4, within(1e-6));
    }
}
