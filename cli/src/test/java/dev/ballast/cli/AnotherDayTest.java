package dev.ballast.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.ballast.jobs.Job;
import java.nio.file.Path;
import java.time.LocalDate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** --date and --scenarios, on trades whose prices are known by hand. */
class AnotherDayTest {
    private static final String JOB = """
            model: {type: black-scholes, spot: 100, volatility: 0.2}
            valuation_date: 2026-01-01
            discount: {rate: 0.05}
            trades:
              - {id: dated, type: bond, maturity: 2027-01-01}
              - {id: forward, type: forward, underlying: s, strike: 100, maturity: 1Y}
            """;

    @TempDir
    Path folder;

    private Path job() {
        return Run.write(folder, "job.yaml", JOB);
    }

    private Run scenarios(String table) {
        return Run.of(
                "price",
                job(),
                "--trade",
                "forward",
                "--scenarios",
                Run.write(folder, "moves.csv", table),
                "--format",
                "json");
    }

    private static double change(double spot, double rate) {
        return spot - 100 - 100 * (Math.exp(-rate) - Math.exp(-0.05));
    }

    @Test
    void datesDrawNearerAndTenorsDoNot() {
        Run run = Run.of("price", job(), "--date", "2026-10-20", "--format", "json");
        assertThat(run.results().findValues("price").get(0).asDouble())
                .isCloseTo(Math.exp(-0.05 * 73 / 365), within(1e-12));
        assertThat(run.results().findValues("price").get(1).asDouble())
                .isCloseTo(100 - 100 * Math.exp(-0.05), within(1e-9));
        assertThat(run.json().get("warnings").toString()).contains("2026-01-01", "Tenors");
        assertThat(Job.reader()
                        .date(LocalDate.of(2026, 10, 20))
                        .read(job())
                        .price()
                        .total()
                        .value())
                .isEqualTo(run.json().at("/total/value").asDouble());
        assertThat(Run.of("model", job(), "--date", "soon").err()).contains("--date is 'soon'");
    }

    @Test
    void aCheckpointBelongsToOneDate() {
        Path file = folder.resolve("run.checkpoint");
        assertThat(Run.of("price", job(), "--checkpoint", file).status()).isEqualTo(Main.DONE);
        assertThat(Run.of("price", job(), "--checkpoint", file, "--date", "2026-01-01")
                        .status())
                .isEqualTo(Main.DONE);
        assertThat(Run.of("price", job(), "--checkpoint", file, "--date", "2026-01-02")
                        .err())
                .contains("another job");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "name,spot,rate/up,+2.5%,/down,-10%,-50bp/flat,,",
                "Moves//Name;Spot;Rate/up;2,5%;/down;-10,0%;-0,5%/flat;;",
                "label,spot+,rate (bp)/up,2.5,/down,-10,-50/flat,,/Total,-7.5,-50",
                "scenario,s,rate+/up,102.5,0/down,90,-0.005/flat,100,"
            })
    void theWorstOutcomesComeFirst(String table) {
        JsonNode worst = scenarios(table.replace('/', '\n')).json().get("worst_scenarios");
        assertThat(worst.findValuesAsText("name")).containsExactly("down", "flat", "up");
        assertThat(worst.findValues("change").stream()
                        .mapToDouble(JsonNode::asDouble)
                        .toArray())
                .containsExactly(new double[] {change(90, 0.045), 0, change(102.5, 0.05)}, within(1e-9));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "name,spot/a,+5|:2, column spot|spot+",
                "name,spot/a,5%|:2, column spot|with a sign",
                "name,volatility/a,+10%/b,25%|:3, column volatility|given a sign",
                "name,rate/a,-50|:2, column rate|a unit",
                "name,rate/a,0.01|:2, column rate|rate+",
                "name,spot/a,#REF!|:2, column spot|a value or a move",
                "name;spot/a;1.234|:2, column spot|--decimal",
                "name,spot,volatilty/a,1,2|:1, column volatilty|volatility",
                "name,spot,s+/a,1,2|:1, column s+|twice",
                "name,rate[2]/a,+1bp|:1, column rate[2]|no curve",
                "name,spot|:1|no scenario"
            })
    void aDoubtfulCellStopsWithItsPlace(String table, String place, String cure) {
        Run run = scenarios(table.replace('/', '\n'));
        assertThat(run.status()).isEqualTo(Main.UNUSABLE);
        assertThat(run.err()).contains("moves.csv" + place, cure);
    }
}
