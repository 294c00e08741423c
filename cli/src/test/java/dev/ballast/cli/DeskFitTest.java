package dev.ballast.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Series and quotes as a desk has them, and fits that agree with themselves. */
class DeskFitTest {
    private static final Path DESK = Path.of("src/test/resources/desk");

    @TempDir
    Path folder;

    private static JsonNode band(String name, double lower, double upper) {
        return Run.of(
                        "estimate",
                        DESK.resolve(name),
                        "--type",
                        "jacobi",
                        "--lower",
                        lower,
                        "--upper",
                        upper,
                        "--format",
                        "json")
                .json();
    }

    @Test
    void aSeriesWithoutAHeaderKeepsItsFirstRow() {
        JsonNode fit = band("no-header.csv", 7.75, 7.85);
        assertThat(fit.get("observations").asInt()).isEqualTo(24);
        assertThat(fit.at("/model/x0").asDouble()).isCloseTo(7.7964, within(1e-12));
    }

    @Test
    void aTerminalsGapIsSkipped() {
        JsonNode fit = band("terminal-gap.csv", 7.75, 7.85);
        assertThat(List.of(fit.get("observations").asInt(), fit.get("skipped").asInt()))
                .containsExactly(23, 1);
    }

    @Test
    void aPercentageIsNotDividedTwice() {
        Run run = Run.of("estimate", DESK.resolve("percent-series.csv"), "--type", "cir", "--scale", 0.01);
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains("4.12%", "twice");
    }

    @Test
    void aFloorIsCalledOneAndItsIntervalAgreesWithItsError() {
        JsonNode fit = band("trending-series.csv", -1, 10);
        assertThat(fit.get("warnings").toString()).contains("kappa is a floor");
        assertThat(fit.at("/intervals/kappa/1").asDouble())
                .isGreaterThan(fit.at("/model/kappa").asDouble()
                        + fit.at("/std_errors/kappa").asDouble());
    }

    @Test
    void anImpossibleQuoteIsRefusedBeforeAnyFit() {
        Path saved = folder.resolve("m.json");
        Run run = Run.of(
                "calibrate",
                DESK.resolve("market.yaml"),
                "--quotes",
                DESK.resolve("quotes-in-pips.csv"),
                "--fit",
                "theta",
                "--save",
                saved);
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains("quotes-in-pips.csv:2", "lines 3, 4", "outside the range");
        assertThat(saved).doesNotExist();
    }

    @Test
    void butNotOneThatAFreeEdgeBringsInReach() {
        Path quotes = Run.write(folder, "quotes.csv", "type,payoff,maturity,quote\nformula,x-7.75,50,0.12\n");
        assertThat(Run.of("calibrate", DESK.resolve("market.yaml"), "--quotes", quotes, "--fit", "upper")
                        .err())
                .doesNotContain("outside the range");
    }

    @Test
    void anIntervalStaysAmongAdmissibleModels() {
        Path quotes = Run.write(
                folder,
                "quotes.csv",
                "type,payoff,maturity,quote\nformula,x,1,7.7999\nformula,x,2,7.785\nformula,x,3,7.79\n");
        JsonNode fit = Run.of(
                        "calibrate",
                        DESK.resolve("market.yaml"),
                        "--quotes",
                        quotes,
                        "--fit",
                        "kappa",
                        "--format",
                        "json")
                .json();
        assertThat(fit.at("/model/kappa").asDouble())
                .isLessThan(fit.at("/std_errors/kappa").asDouble());
        assertThat(fit.at("/intervals/kappa/0").asDouble()).isNotNegative();
    }
}
