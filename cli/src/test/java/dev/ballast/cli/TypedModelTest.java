package dev.ballast.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TypedModelTest {
    private static final String JOB = """
            model:
              type: equations
              parameters: {b: 0.2, beta: {1Y: -0.5, 2Y: -1}, rho: 0.3}
              start: {y: 0.1, x: 0.3}
              equations:
                - dx = (b + beta*x)*dt + 0.4*sqrt(x)*dW1
                - dy = 2*dt + rho*dW2
            trades:
              - {id: mean, type: formula, payoff: x, maturity: 2}
              - {id: call, type: call, underlying: x*y, strike: 1, maturity: 2, tolerance: 0.02}
            """;

    @TempDir
    Path folder;

    private Path job(String text) {
        return Run.write(folder, "job.yaml", text);
    }

    @Test
    void modelShowsEachBlockOnEachPiece() {
        JsonNode blocks = Run.of("model", job(JOB), "--format", "json").json().get("blocks");
        assertThat(blocks.findValuesAsText("scheme")).containsExactly("gaussian", "lamperti", "gaussian", "lamperti");
        assertThat(blocks.at("/3/drift/x").asText()).isEqualTo("0.2 - x");
        assertThat(blocks.at("/1/covariance/x, x").asText()).isEqualTo("0.16*x");
        assertThat(blocks.at("/1/edges/0/edge_ratio").asDouble()).isCloseTo(2.5, within(1e-12));
    }

    @Test
    void aSlipNamesTheLineOfTheFile() {
        Run run = Run.of("price", job(JOB.replace("2*dt", "2")));
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains("job.yaml:7: equation 2, column 6");
        assertThat(Run.of("price", job(JOB.replace("x: 0.3}", "x: 0.3, z: 1}"))).err())
                .contains("job.yaml:4: z has no equation");
    }

    @Test
    void aParameterThatNoEquationUsesIsPointedOut() {
        assertThat(Run.of("price", job(JOB.replace("rho*dW2", "dW2")), "--trade", "mean")
                        .out())
                .contains("rho stands in no equation");
    }

    @Test
    void aFitIsSavedAndReadAgain() {
        // The mean is 0.2 + (m - 0.2)/e, where m = 0.4 - 0.1/√e is the mean after a year.
        double mean = 0.2 + (0.2 - 0.1 * Math.exp(-0.5)) * Math.exp(-1);
        Path quotes = Run.write(folder, "quotes.csv", "type,payoff,maturity,quote\nformula,x,2," + mean + "\n");
        Path saved = folder.resolve("fit.json");
        Run fit = Run.of(
                "calibrate",
                job(JOB),
                "--set",
                "b=0.5",
                "--quotes",
                quotes,
                "--fit",
                "b",
                "--save",
                saved,
                "--format",
                "json");
        assertThat(fit.json().at("/model/parameters/b").asDouble()).isCloseTo(0.2, within(1e-8));
        JsonNode result = Run.of("price", job(JOB), "--model", saved, "--trade", "mean", "--greeks", "--format", "json")
                .results()
                .get(0);
        assertThat(result.get("price").asDouble()).isCloseTo(mean, within(1e-9));
        assertThat(result.get("greeks").fieldNames()).toIterable().contains("x2", "beta[2]", "parameter_rho", "rho");
    }

    @Test
    void aCheckpointIsReused() {
        Object[] command = {
            "price", job(JOB.replace("2*dt", "x*dt")), "--checkpoint", folder.resolve("run.json"), "--format", "json"
        };
        JsonNode first = Run.of(command).results();
        assertThat(first.at("/1/scheme").asText()).isEqualTo("euler");
        assertThat(Run.of(command).results()).isEqualTo(first);
    }
}
