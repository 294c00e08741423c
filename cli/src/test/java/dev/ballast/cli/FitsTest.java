package dev.ballast.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FitsTest {
    @TempDir
    Path folder;

    @Test
    void calibrationRecoversTheReferenceParametersTwiceAlike() throws IOException, InterruptedException {
        Path model = folder.resolve("fitted.yaml");
        Path page = folder.resolve("fit.html");
        Object[] command = {
            "calibrate",
            Run.REFERENCE.resolve("quotes-start.yaml"),
            "--quotes",
            Run.REFERENCE.resolve("quotes.csv"),
            "--fit",
            "kappa,nu",
            "--format",
            "json",
            "--save",
            model,
            "--report",
            page
        };
        Run run = Run.of(command);
        assertThat(run.json().at("/model/kappa").asDouble()).isCloseTo(1.4, withinPercentage(2));
        assertThat(run.json().at("/model/nu").asDouble()).isCloseTo(0.65, withinPercentage(2));
        assertThat(run.json().get("warnings")).isEmpty();
        assertThat(Run.of(command)).isEqualTo(run);
        assertThat(Run.of(
                                "price",
                                Run.write(folder, "job.yaml", "trades: [" + Run.CALL + "]"),
                                "--model",
                                model,
                                "--format",
                                "json")
                        .json()
                        .get("model"))
                .isEqualTo(run.json().get("model"));
        Browser.open(page).assertDraws(2);
    }

    @Test
    void aSimulatedBandGivesItsParametersAndAPage() throws IOException, InterruptedException {
        Path page = folder.resolve("fit.html");
        JsonNode fit = Run.of(
                        "estimate",
                        "../samples/data/simulated-band.csv",
                        "--type",
                        "jacobi",
                        "--lower",
                        7.75,
                        "--upper",
                        7.85,
                        "--format",
                        "json",
                        "--report",
                        page)
                .json();
        Map.of("kappa", 3.0, "theta", 7.78, "sigma", 1.3)
                .forEach((name, truth) -> assertThat(fit.get("model").get(name).asDouble())
                        .isCloseTo(
                                truth,
                                within(4 * fit.get("std_errors").get(name).asDouble())));
        Browser.open(page).assertDraws(4);
    }

    @Test
    void aBadQuoteStopsTheFit() {
        Path quotes = Run.write(
                folder, "quotes.csv", "type,underlying,strike,maturity,quote\ncall,x1,0,1,0.2\ncall,x1,0.1,1,\n");
        Run run = Run.of("calibrate", Run.REFERENCE.resolve("quotes-start.yaml"), "--quotes", quotes, "--fit", "nu");
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains("quotes.csv:3", "'quote'");
    }
}
