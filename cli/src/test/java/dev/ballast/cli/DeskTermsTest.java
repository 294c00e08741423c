package dev.ballast.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.stream.Stream;
import org.apache.commons.math3.analysis.integration.SimpsonIntegrator;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Windows, rebates, forward starts, pasts and calendars, each against a closed form. */
class DeskTermsTest {
    private static final double RATE = 0.1;
    private static final double VOLATILITY = 0.3;
    private static final double TREND = RATE - VOLATILITY * VOLATILITY / 2;
    private static final NormalDistribution NORMAL = new NormalDistribution();
    private static final String MARKET =
            "model: {type: black-scholes, spot: 100, volatility: 0.3}\ndiscount: {rate: 0.1}\nmethod: {tolerance: 0.002}\nvaluation_date: 2027-01-29\n";

    @TempDir
    Path folder;

    private JsonNode price(String head, String trade, Object... options) {
        Path job = Run.write(folder, "job.yaml", head + "\ntrades: [{" + trade + "}]");
        return Run.of(Stream.concat(Stream.of("price", job, "--format", "json"), Stream.of(options))
                        .toArray())
                .results()
                .get(0);
    }

    private void assertPrice(String trade, double truth) {
        JsonNode result = price(MARKET, "underlying: s, " + trade);
        assertThat(result.get("status").asText()).isEqualTo("ok");
        assertThat(result.get("price").asDouble())
                .as(trade)
                .isCloseTo(truth, within(4 * result.get("rmse").asDouble() + 1e-7));
    }

    /** E[exp(-discount × τ); τ ≤ years], for the time τ at which the log price has fallen by a distance. */
    private static double hit(double distance, double years, double discount) {
        double variance = VOLATILITY * VOLATILITY;
        double speed = Math.sqrt(TREND * TREND + 2 * discount * variance);
        double spread = VOLATILITY * Math.sqrt(years);
        return Math.exp(-distance * (TREND + speed) / variance)
                        * NORMAL.cumulativeProbability((speed * years - distance) / spread)
                + Math.exp(-distance * (TREND - speed) / variance)
                        * NORMAL.cumulativeProbability((-speed * years - distance) / spread);
    }

    @Test
    void aTouchIsPaidAtTheHitOrAtMaturity() {
        double distance = Math.log(100 / 85.0);
        assertPrice("type: touch, lower: 85, pay_at: hit, maturity: 3", hit(distance, 3, RATE));
        String dead =
                "type: barrier, option: put, strike: 80, lower: 85, knock: out, rebate: 2, tolerance: 0.01, maturity: 3";
        assertPrice(dead + ", pay_at: hit", 2 * hit(distance, 3, RATE));
        assertPrice(dead, 2 * Math.exp(-3 * RATE) * hit(distance, 3, 0));
        assertPrice(
                "type: barrier, option: put, strike: 0, lower: 85, knock: in, rebate: 1, maturity: 3",
                Math.exp(-3 * RATE) * (1 - hit(distance, 3, 0)));
        assertPrice(
                "type: touch, lower: 85, pay_at: hit, fixings: [1], maturity: 3",
                Math.exp(-RATE) * NORMAL.cumulativeProbability((-distance - TREND) / VOLATILITY));
        assertPrice("type: touch, lower: 100, pay_at: hit, maturity: 3", 1);
        assertPrice(
                "type: touch, lower: 85, pay_at: hit, start: 2027-01-04, past_fixings: {2027-01-05: 84}, maturity: 3",
                0);
    }

    @Test
    void aTouchAtTheHitAgesAsItsClosedFormDoes() {
        JsonNode theta = price(MARKET, "underlying: s, type: touch, lower: 85, pay_at: hit, maturity: 3", "--greeks")
                .at("/greeks/time_decay");
        double distance = Math.log(100 / 85.0);
        assertThat(theta.get("value").asDouble())
                .isCloseTo(
                        (hit(distance, 2.99, RATE) - hit(distance, 3.01, RATE)) / 0.02,
                        within(4 * theta.get("std_error").asDouble()
                                + theta.get("bias").asDouble()));
    }

    @Test
    void aBarrierIsWatchedInItsWindowOnly() {
        NormalDistribution atStart =
                new NormalDistribution(Math.log(100 / 105.0) + TREND * 0.5, VOLATILITY * Math.sqrt(0.5));
        double survival = new SimpsonIntegrator()
                .integrate(100_000, distance -> atStart.density(distance) * (1 - hit(distance, 0.25, 0)), 0, 3);
        assertPrice(
                "type: no-touch, lower: 105, window_start: 0.5, window_end: 0.75, maturity: 1",
                Math.exp(-RATE) * survival);
        assertPrice(
                "type: no-touch, lower: 105, start: 2026-12-01, window_end: 2027-01-04, past_fixings: {2026-12-15: 110, 2027-01-20: 99}, maturity: 1",
                Math.exp(-RATE));
    }

    @Test
    void tradesMayStartLater() {
        double d = (RATE + VOLATILITY * VOLATILITY / 2) / VOLATILITY;
        double call = 100
                * (NORMAL.cumulativeProbability(d) - Math.exp(-RATE) * NORMAL.cumulativeProbability(d - VOLATILITY));
        assertPrice("type: call, strike: 100%, strike_date: 0.5, maturity: 1.5", call);
        assertPrice("type: call, strike: 1, strike_date: 0, maturity: 1", call);
        assertPrice(
                "type: asian, option: call, strike: 0, start: 1, maturity: 2, tolerance: 0.2",
                100 * (1 - Math.exp(-RATE)) / RATE);
        assertThat(price(
                                MARKET,
                                "type: variance-swap, underlying: log(s), strike: 0, start: 1, fixings: 4, maturity: 2")
                        .get("price")
                        .asDouble())
                .isCloseTo(Math.exp(-2 * RATE) * (VOLATILITY * VOLATILITY + TREND * TREND / 4), within(1e-12));
    }

    @Test
    void whatHasPassedIsReadFromTheFixings() {
        String running = "type: asian, option: call, strike: 0, start: 2027-01-19, maturity: 0.1, tolerance: 0.05, ";
        double truth =
                Math.exp(-0.1 * RATE) * (70 * 10 / 365.0 + 100 * Math.expm1(0.1 * RATE) / RATE) / (0.1 + 10 / 365.0);
        assertPrice(running + "past_average: 70", truth);
        assertPrice(running + "past_fixings: {2027-01-19: 40, 2027-01-24: 70, 2027-01-29: 100}", truth);
        assertPrice(
                "type: formula, payoff: 's - at(s, 2027-01-04)', past_fixings: {2027-01-04: 90}, maturity: 1",
                100 - 90 * Math.exp(-RATE));
        assertThat(price(
                                MARKET + "past_fixings: {s: {2027-01-04: 80}}",
                                "type: call, underlying: s, strike: 125%, strike_date: 2027-01-04, maturity: 1")
                        .get("price"))
                .isEqualTo(price(MARKET, "type: call, underlying: s, strike: 100, maturity: 1")
                        .get("price"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "day_count: ACT/365F|2027-03-26|2027-03-26",
                "calendar: GBLO|2027-03-26|2027-03-30",
                "calendar: USNY|2027-03-26|2027-03-26",
                "calendar: USNY+EUTA; roll: preceding|2027-03-29|2027-03-25",
                "calendar: GBLO|2027-05-30|2027-05-28",
                "roll: Following; holidays: [2027-06-14]|2027-06-12|2027-06-15",
                "calendar: EUTA|2M|2027-03-30",
                "calendar: EUTA; end_of_month: true|2M|2027-03-31"
            })
    void datesRoll(String keys, String maturity, LocalDate paid) {
        assertThat(price(MARKET + keys.replace("; ", "\n"), "type: bond, maturity: " + maturity)
                        .get("price")
                        .asDouble())
                .isCloseTo(
                        Math.exp(-RATE * ChronoUnit.DAYS.between(LocalDate.of(2027, 1, 29), paid) / 365),
                        within(1e-12));
    }
}
