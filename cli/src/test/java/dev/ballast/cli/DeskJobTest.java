package dev.ballast.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Dates, past fixings and units in a job, as a desk writes them. */
class DeskJobTest {
    private static final Path DESK = Path.of("src/test/resources/desk");
    private static final String BAND = """
            model: {type: jacobi, kappa: 3, theta: 7.78, sigma: 0.8, lower: 7.75, upper: 7.85, x0: 7.79}
            valuation_date: 2026-06-30
            """;

    @TempDir
    Path folder;

    private static Run price(String name) {
        return Run.of("price", DESK.resolve(name), "--format", "json");
    }

    private Run run(String job, Object... options) {
        return Run.of(Stream.concat(
                        Stream.of("price", Run.write(folder, "job.yaml", job), "--format", "json"),
                        Arrays.stream(options))
                .toArray());
    }

    private static double priceOf(Run run, int trade) {
        assertThat(run.results().get(trade).get("status").asText())
                .as(run.err())
                .isEqualTo("ok");
        return run.results().get(trade).get("price").asDouble();
    }

    private static String warnings(Run run, int trade) {
        return run.results().get(trade).get("warnings").toString();
    }

    @Test
    void under30360TheStateMovesInActualDays() {
        Run run = price("thirty-360-clock.yaml");
        assertThat(priceOf(run, 0)).isCloseTo(0.000791, within(4e-5));
        assertThat(priceOf(run, 1)).isCloseTo(0.535, within(0.02));
    }

    @Test
    void andInterestAccruesBetweenItsOwnTwoDates() {
        assertThat(priceOf(price("swaption-30-360.yaml"), 0)).isCloseTo(0.05, within(1e-14));
        for (String discount : List.of("rate: 4%", "curve: {6M: 4%, 2Y: 9%}")) {
            assertThat(priceOf(
                            run(BAND + "day_count: 30/360\ndiscount: {" + discount
                                    + "}\ntrades: [{type: bond, maturity: 2026-12-31}]"),
                            0))
                    .isCloseTo(Math.exp(-0.02), within(1e-13));
        }
    }

    @Test
    void aModelFromAnotherClockIsNoted() {
        Path model = folder.resolve("model.json");
        Run.of(
                "estimate",
                DESK.resolve("no-header.csv"),
                "--type",
                "jacobi",
                "--lower",
                7.75,
                "--upper",
                7.85,
                "--save",
                model);
        String job = BAND + "trades: [{type: bond, maturity: 1}]\n";
        assertThat(run(job + "day_count: ACT/360", "--model", model)
                        .json()
                        .get("warnings")
                        .toString())
                .contains("fitted on years of 365 days");
        assertThat(run(job + "day_count: 30/360", "--model", model)
                        .json()
                        .get("warnings")
                        .toString())
                .doesNotContain("years of");
    }

    @Test
    void aFixingCountsUnderAnyNameOfItsUnderlying() {
        Run run = price("barrier-misses-fixing.yaml");
        assertThat(List.of(priceOf(run, 0), priceOf(run, 1))).containsOnly(0.0);
    }

    /** Each fixing is that of x = 7.76, which is on the barrier. */
    @ParameterizedTest
    @CsvSource({
        "x1, 7.76, x, lower: 7.76",
        "x, 7.76, 100*x, lower: 776",
        "x*100, 776, 100*x, lower: 776",
        "(x - 7.75)*1e4, 100, x, lower: 7.76",
        "x/2, 3.88, 0.5*x, lower: 3.88",
        "2*x, 15.52, -x, upper: -7.76",
        "x, 7.76, 1/x, upper: 0.1288"
    })
    void orUnderThatOfAFunctionOfIt(String given, double value, String underlying, String barrier) {
        String job = BAND + "past_fixings: {'" + given + "': {2026-02-16: " + value
                + "}}\ntrades: [{type: no-touch, underlying: '" + underlying + "', " + barrier
                + ", start: 2026-01-02, maturity: 1W, barrier_hit: no}]";
        Run run = run(job);
        assertThat(priceOf(run, 0)).isZero();
        assertThat(warnings(run, 0)).contains("barrier_hit says no");
    }

    @Test
    void aFixingThatBearsOnATradeAndCannotBeUsedStopsIt() {
        assertThat(run(BAND + "past_fixings: {'abs(x - 7.8)': {2026-02-16: 0.045}}\n"
                                + "trades: [{type: no-touch, underlying: x, lower: 7.76, start: 2026-01-02, maturity: 1W}]")
                        .err())
                .contains("do not give its values");
    }

    @Test
    void aFixingAfterTheValuationDateIsPassedOver() {
        Run run = price("later-fixings.yaml");
        assertThat(run.status()).isZero();
        assertThat(priceOf(run, 0)).isCloseTo(7.794959, within(1e-6));
        assertThat(run.json().get("warnings").toString()).contains("after the valuation date", "2026-06-30");
    }

    @Test
    void monthlyDatesBetweenMonthEndsAreMonthEnds() {
        assertThat(priceOf(price("month-end.yaml"), 0)).isCloseTo(7.79184104712, within(1e-10));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "15 Mar 2027",
                "15-Mar-27",
                "Mar 15, 2027",
                "15.03.2027",
                "3/15/2027",
                "2027/03/15",
                "20270315",
                "46461"
            })
    void aJobTakesEverySpellingOfADate(String date) {
        assertThat(priceOf(
                        run(BAND + "trades: [{type: formula, maturity: '" + date + "', payoff: 't * at(x, " + date
                                + ")'}]"),
                        0))
                .isCloseTo(258 / 365.0 * (7.78 + 0.01 * Math.exp(-3 * 258 / 365.0)), within(1e-11));
    }

    @Test
    void butGuessesNone() {
        String job = BAND + "trades: [{type: formula, payoff: t, maturity: 01/07/2026}]";
        assertThat(run(job).err()).contains("--dates");
        assertThat(priceOf(run(job, "--dates", "dmy"), 0)).isCloseTo(1 / 365.0, within(1e-13));
    }

    @Test
    void aLikelySlipOfUnitGetsAWarning() {
        Run run = price("percent-units.yaml");
        assertThat(warnings(run, 0)).contains("425%");
        assertThat(warnings(run, 1)).isEqualTo("[]");
        assertThat(warnings(run, 2)).contains("strike is 100%", "7.750 and 7.850");
        assertThat(warnings(run, 3)).contains("2027", "years");
        assertThat(warnings(price("null-notional.yaml"), 0)).contains("notional is blank");
        assertThat(warnings(run(BAND + "discount: {rate: 4}\ntrades: [{type: bond, maturity: 1}]"), 0))
                .contains("400%");
        Run percent = run(BAND + "trades: [{type: bond, maturity: 1, tolerance: 1%}]");
        assertThat(percent.results().at("/0/tolerance").asDouble()).isEqualTo(0.01);
        assertThat(warnings(percent, 0)).contains("per unit of notional");
    }

    @Test
    void aCirBondIsExact() {
        Run run = price("cir-bond.yaml");
        assertThat(priceOf(run, 0)).isCloseTo(0.7236876253, within(1e-10));
        assertThat(run.json().get("work").asLong()).isZero();
    }
}
