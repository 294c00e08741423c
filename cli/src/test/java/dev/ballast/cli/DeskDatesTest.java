package dev.ballast.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Holidays, rolls and month ends, read from payoffs that count days. */
class DeskDatesTest {
    private static final Path FAULTS = Path.of("src/test/resources/faults/desk");

    @TempDir
    Path folder;

    private Run run(String today, String keys, String trade) {
        String job = Run.MODEL + "valuation_date: " + today + "\n" + keys.replace("; ", "\n")
                + "\ntrades: [{id: a, type: formula, " + trade + "}]";
        return Run.of("price", Run.write(folder, "job.yaml", job), "--format", "json");
    }

    @ParameterizedTest
    @CsvSource({"eom-following, 60", "eom-alone, 60", "nearest, 29", "matariki, 27", "prayer-day, 22"})
    void aJobEndsOnTheRightDay(String job, double day) {
        JsonNode results = Run.of("price", FAULTS.resolve(job + ".yaml"), "--format", "json")
                .results();
        assertThat(results.at("/0/price").asDouble()).isCloseTo(day, within(1e-9));
    }

    @Test
    void aDayOnWhichTheExchangeWasClosedNeedsNoFixing() {
        Run run = Run.of("price", FAULTS.resolve("closed-exchange.yaml"), "--format", "json");
        assertThat(run.results().at("/0/status").asText()).isEqualTo("ok");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "calendar: AUSY|2027-04-26|2027-04-27",
                "calendar: CATO; roll: following|2023-09-30|2023-10-03",
                "calendar: DKCO|2023-05-05|2023-05-08",
                "calendar: DKCO|2024-04-26|2024-04-26",
                "calendar: DKCO|2024-05-10|2024-05-13",
                "calendar: USNY|2027-06-18|2027-06-18",
                "calendar: USNY+NYSE|2027-06-18|2027-06-21",
                "calendar: EUTA+NZAU|2052-06-21|2052-06-24",
                "calendar: THBA|2026-06-03|2026-06-04",
                "calendar: ZAJO|2027-12-27|2027-12-28",
                "calendar: GBLO; business_days: [2027-03-29]|2027-03-26|2027-03-29",
                "calendar: NZBD; business_days: 2027-06-25|2027-06-25|2027-06-25",
                "business_days: [2027-06-13]|2027-06-12|2027-06-13",
                "calendar: GBLO; roll: nearest|2027-12-25|2027-12-24",
                "calendar: GBLO; roll: nearest|2027-12-26|2027-12-24",
                "calendar: GBLO; roll: nearest|2027-12-27|2027-12-29",
                "holidays: [2027-06-16]; roll: nearest|2027-06-16|2027-06-15",
                "holidays: [2027-06-14]; roll: nearest|2027-06-13|2027-06-15"
            })
    void aDateMovesToABusinessDay(String keys, String given, LocalDate moved) {
        LocalDate today = LocalDate.of(2023, 1, 3);
        JsonNode results =
                run(today.toString(), keys, "payoff: 365*t, maturity: " + given).results();
        assertThat(results.at("/0/price").asDouble())
                .isCloseTo((double) ChronoUnit.DAYS.between(today, moved), within(1e-8));
    }

    /** The last business days are 31 December, 29 January and 26 February. */
    @ParameterizedTest
    @CsvSource({"following, 3M", "none, 3M", "modified-following, 3M", "following, 2027-02-26"})
    void monthlyFixingsStayInTheirMonths(String roll, String maturity) {
        JsonNode results = run(
                        "2026-11-30",
                        "calendar: USNY; end_of_month: true; roll: " + roll,
                        "payoff: avg(365*t), fixings: monthly, maturity: " + maturity)
                .results();
        assertThat(results.at("/0/price").asDouble()).isCloseTo((31 + 60 + 88) / 3.0, within(1e-9));
    }

    @Test
    void aDayCannotBeBothClosedAndOpen() {
        Run run = run("2027-01-04", "holidays: [2027-06-14]; business_days: [2027-06-14]", "payoff: t, maturity: 1");
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains("2027-06-14 is in both");
    }
}
