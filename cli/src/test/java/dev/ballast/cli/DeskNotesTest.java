package dev.ballast.cli;

import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.ballast.jobs.Job;
import dev.ballast.jobs.trade.TradeEntry;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine;

/** A warning is given where a number may mislead, and nowhere else. */
class DeskNotesTest {
    private static final Path FAULTS = Path.of("src/test/resources/faults");
    private static final String TODAY = "valuation_date: 2026-06-30\n";
    private static final String BOND = "trades: [{id: a, type: bond, maturity: 1}]\n";

    @TempDir
    Path folder;

    private static Job read(String... arguments) {
        return CommandLine.populateCommand(new JobFile(), arguments).read().job();
    }

    private static Map<String, String> warnings(Path job) {
        List<TradeEntry> entries = read(job.toString()).entries();
        assertThat(entries).allSatisfy(entry -> assertThat(entry.verdict()).isEmpty());
        return entries.stream().collect(toMap(TradeEntry::id, entry -> String.join("\n", entry.warnings())));
    }

    private static void assertOnly(@Nullable String warnings, @Nullable String expected) {
        if (expected == null) {
            assertThat(warnings).isEmpty();
        } else {
            assertThat(warnings).contains(expected).hasLineCount(1);
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "desk/running-tenor|tenor|maturity is 1Y, which is counted from today and gives 2027-06-30",
                "desk/running-tenor|date|",
                "desk/running-tenor|at0|at is 0, which is counted from today and gives 2026-06-30",
                "desk/running-tenor|at-start|",
                "desk/bermudan-expiry|expiry-is-first-call|only one date, 2027-06-30, so the option is European",
                "desk/bermudan-expiry|expiry-is-last-call|",
                "desk/variance-swap|as-booked|write log(s). The strike is a variance",
                "desk/variance-swap|vol-strike|strike is 20%, which is read as a variance",
                "desk/variance-swap|right|",
                "desk/cash-dividend|c|Cash dividends are not supported",
                "prices/quiet-barrier|out|"
            })
    void aJobGetsItsOneWarning(String job, String id, @Nullable String expected) {
        assertOnly(warnings(FAULTS.resolve(job + ".yaml")).get(id), expected);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "0.2|call, strike: 1, strike_date: 2026-12-31, maturity: 1Y|to count from the strike_date, 2026-12-31",
                "0.2|call, strike: 1, strike_date: 6M, maturity: 1Y|",
                "0.2|asian, option: put, strike: 90, start: 2026-06-30, fixings: monthly, maturity: 1Y|",
                "0.2|asian, option: put, strike: 90, start: 2026-06-01, fixings: [1M, 2M], maturity: 2026-12-31|fixings is 1M",
                "0.2|asian, option: put, strike: 90, fixings: 6M, maturity: 6M|only one date, 2026-12-30",
                "0.2|asian, option: put, strike: 90, fixings: 1, maturity: 6M|",
                "0.2|asian, option: put, strike: 90, start: -0.5, past_average: 0.95, maturity: 6M|past_average is 0.95",
                "0.2|formula, payoff: highest(s), start: 2026-01-02, maturity: 2026-12-31|a gap of 179 days",
                "0.2|barrier, option: put, strike: 90, upper: 120, knock: out, rebate: 2%, maturity: 1|rebate is 2%",
                "1e-5|call, strike: 80, maturity: 1|",
                "1e-5|call, strike: 400, maturity: 30|",
                "1e-5|call, strike: 10000, maturity: 1|and 105.",
                "350%|call, strike: 100, maturity: 1|",
                "3.5|call, strike: 100, maturity: 1|volatility is 3.5",
                "0.2, dividend: 45%|call, strike: 100, maturity: 1|",
                "0.2, dividend: {3M: 0.15, 9M: 0.16}|call, strike: 100, maturity: 1|Cash dividends",
                "0.2, dividend: {3M: 0.02, 9M: 15%}|call, strike: 100, maturity: 1|"
            })
    void aTradeOnAnAssetIsDoubtedForAReason(String volatility, String trade, @Nullable String expected) {
        assertOnly(onAsset(volatility, "underlying: s, type: " + trade), expected);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "variance-swap, underlying: log(s), strike: 4%, maturity: 1|",
                "variance-swap, underlying: log(s), strike: 0.0625, maturity: 1|",
                "variance-swap, underlying: log(s), strike: 0.2, maturity: 1|read as a variance",
                "variance-swap, underlying: log(s), strike: 400, maturity: 1|read as a variance",
                "variance-swap, underlying: s/100, strike: 0.04, maturity: 1|write log(s/100)",
                "swaption, side: payer, fixed_rate: 4%, maturity: 2027-06-30, payments: 1Y until 5Y|gives 2031-06-30",
                "swaption, side: payer, fixed_rate: 4%, maturity: 1Y, payments: 1Y until 2Y|",
                "bond-option, option: call, strike: 0.9, maturity: 2027-06-30, bond_maturity: 2|from the maturity"
            })
    void soIsAnyOther(String trade, @Nullable String expected) {
        assertOnly(onAsset("0.2", "type: " + trade), expected);
    }

    private @Nullable String onAsset(String volatility, String trade) {
        String job = "model: {type: black-scholes, spot: 100, volatility: " + volatility + "}\n" + TODAY
                + "discount: {rate: 0.05}\npast_fixings: {s: {2026-06-30: 99}}\ntrades: [{id: a, " + trade + "}]";
        return warnings(Run.write(folder, "job.yaml", job)).get("a");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "0.6|kappa=2|The start of s, v is still",
                "0.6|spot=101|The start of v is still",
                "0.6|spot=101 v0=0.05|",
                "0.6|s=101 x2=0.05|",
                "{1Y: 0.6, 2Y: 0.5}|x0=101,0.05|",
                "{1D: 0.6, 1Y: 0.5, 2Y: 0.4}|spot=101 v=0.05|are dropped"
            })
    void anOlderModelIsNotedForWhatIsStillOld(String sigma, String settings, @Nullable String expected) {
        Path model = Run.write(
                folder,
                "model.yaml",
                "valuation_date: 2026-06-26\nmodel: {type: heston, spot: 100, v0: 0.04, kappa: 1, theta: 0.04, rho: 0, sigma: "
                        + sigma + "}");
        String job = Run.write(folder, "job.yaml", TODAY + BOND).toString();
        String[] arguments = (job + "\n--model=" + model + (" " + settings).replace(" ", "\n--set=")).split("\n");
        assertOnly(String.join("\n", read(arguments).notes()), expected);
    }

    @Test
    void aFitThatHasNotConvergedIsMarkedAndNoted() throws IOException {
        Path job = Run.write(folder, "job.yaml", "model: {type: black-scholes, spot: 100, volatility: 0.5}\n" + BOND);
        Path quotes = Run.write(folder, "quotes.csv", "id,type,underlying,strike,maturity,quote\na,call,s,100,1,8\n");
        Path model = folder.resolve("model.json");
        Run stopped = Run.of(
                "calibrate", job, "--quotes", quotes, "--fit", "volatility", "--save", model, "--time-limit=0.001s");
        assertThat(stopped.status()).as(stopped.err()).isEqualTo(1);
        assertThat(Files.readString(model)).contains("not-converged");
        assertThat(Run.of("price", job, "--model", model).out()).contains("a fit that did not converge");

        Run.of("calibrate", job, "--quotes", quotes, "--fit", "volatility", "--save", model);
        assertThat(Run.of("price", job, "--model", model).out()).doesNotContain("converge");
    }

    @Tag("slow")
    @Test
    void theCombinationThatQuotesLeaveOpenIsNamed() {
        Run run = Run.of(
                "calibrate",
                FAULTS.resolve("desk/unseen.yaml"),
                "--quotes=" + FAULTS.resolve("desk/unseen.csv"),
                "--fit=sigma.1,sigma.2,kappa.1,kappa.2",
                "--tolerance=0.003");
        assertThat(run.out()).containsPattern("cannot tell .*sigma.2.* apart").doesNotContain("do not depend");
    }

    @Test
    void theScenarioThatMovesNothingChangesNothing() {
        Path job = Run.write(folder, "job.yaml", Run.MODEL + "trades: [" + Run.CALL + "]");
        JsonNode total = Run.of("price", job, "--total-tolerance=0.01", "--scenario=x1+=-0.02:0.02:3", "--format=json")
                .json()
                .at("/scenarios/1/total");
        assertThat(List.of("change", "std_error", "bias"))
                .allSatisfy(key -> assertThat(total.required(key).asDouble()).isZero());
    }
}
