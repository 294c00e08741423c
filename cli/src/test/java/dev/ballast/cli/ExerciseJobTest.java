package dev.ballast.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ExerciseJobTest {
    private static final String MARKET =
            "model: {type: black-scholes, spot: 36, volatility: 0.2}\ndiscount: {rate: 0.06}\nvaluation_date: 2027-01-01\nmethod: {tolerance: 0.005}\n";

    @TempDir
    Path folder;

    @Test
    void aBookGivesSchedulesAndIsToldWhatCannotBePriced() throws IOException {
        Path book = Run.write(folder, "book.csv", """
                id,type,underlying,strike,maturity,Exercise,Exercise Dates,payoff,side,fixed_rate,payments
                count,put,s,40,1,Bermudan,50,,,,
                european,put,s,40,1,European,,,,,
                passed,put,s,40,2028-01-01,,2026-07-01; 2028-01-01,,,,
                over,put,s,40,2028-01-01,,2026-07-01,,,,
                american,put,s,40,1,American,,,,,
                late,put,s,40,1,,0.5; 2,,,,
                path,formula,,,1,4,,avg(s),,,
                empty,swaption,,,2,1; 2,,,payer,0.03,1.5; 2
                digital,bond,,,1,4,,,,,
                """);
        Path page = folder.resolve("page.html");
        JsonNode results = Run.of(
                        "price",
                        Run.write(folder, "job.yaml", MARKET),
                        "--book",
                        book,
                        "--format",
                        "json",
                        "--report",
                        page)
                .results();
        assertThat(results.get(0).get("price").asDouble())
                .isCloseTo(4.477811, within(4 * results.get(0).get("rmse").asDouble()));
        assertThat(results.get(0).at("/bounds/upper").asDouble())
                .isBetween(
                        results.get(0).at("/bounds/lower").asDouble(),
                        results.get(0).at("/interval/1").asDouble());
        assertThat(List.of(1, 2))
                .allSatisfy(row ->
                        assertThat(results.get(row).get("price").asDouble()).isCloseTo(3.844308, within(1e-6)));
        assertThat(results.get(3).get("status").asText()).isEqualTo("expired");
        Map.of(
                        4,
                        "give a schedule",
                        5,
                        "after the maturity",
                        6,
                        "reads the path",
                        7,
                        "nothing left",
                        8,
                        "takes no 'exercise'")
                .forEach((row, message) ->
                        assertThat(results.get(row).path("error").asText()).contains(message));
        assertThat(Files.readString(page)).contains("Exercise boundary of count", "Chance of exercise of count");
    }
}
