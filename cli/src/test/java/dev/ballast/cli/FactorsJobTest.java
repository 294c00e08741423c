package dev.ballast.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Every command takes a model of several blocks. */
class FactorsJobTest {
    @TempDir
    Path folder;

    private Path job(double theta) {
        return Run.write(folder, "job.yaml", """
                model:
                  type: factors
                  blocks:
                    - {type: cir, kappa: 1, theta: %s, sigma: 0.2, x0: 0.05}
                    - {type: ball, kappa: 1, nu: 0.5, x0: [0.3, 0.2]}
                method: {tolerance: 0.004}
                trades: [{id: a, type: call, underlying: x1 + x2, strike: -2, maturity: 1}]
                """.formatted(theta));
    }

    /** The call is always in the money. */
    private static double value(double theta) {
        return 2 + theta + (0.05 - theta + 0.3) * Math.exp(-1);
    }

    @Test
    void aStoredRunResumesWithItsGreeksAndScenarios() {
        Object[] command = {
            "price",
            job(0.04),
            "--estimator",
            "mlmc",
            "--greeks",
            "--scenario",
            "theta.1=0.1",
            "--checkpoint",
            folder.resolve("run"),
            "--format",
            "json"
        };
        JsonNode first = Run.of(command).json();
        assertThat(first.at("/results/0/price").asDouble()).isCloseTo(value(0.04), within(4 * 0.004));
        assertThat(first.at("/scenarios/0/total/change").asDouble())
                .isCloseTo(value(0.1) - value(0.04), within(4 * 0.004));
        JsonNode delta = first.at("/results/0/greeks/x2");
        assertThat(delta.get("value").asDouble())
                .isCloseTo(
                        Math.exp(-1),
                        within(4 * delta.get("std_error").asDouble()
                                + delta.get("bias").asDouble()));
        assertThat(Run.of(command).results()).isEqualTo(first.get("results"));
    }

    @Test
    void aFitIsSavedAndReadBack() {
        Path quotes =
                Run.write(folder, "quotes.csv", "type,payoff,maturity,quote\nformula,x1 + x2 + 2,1," + value(0.07));
        Path saved = folder.resolve("fit.json");
        assertThat(Run.of("calibrate", job(0.04), "--quotes", quotes, "--fit", "theta.1", "--save", saved)
                        .status())
                .isZero();
        assertThat(Run.of("price", job(0.04), "--model", saved, "--format", "json")
                        .results()
                        .at("/0/price")
                        .asDouble())
                .isCloseTo(value(0.07), within(1e-8));
    }

    @Test
    void pathsAndMomentsHaveEveryCoordinate() {
        assertThat(Run.of("paths", job(0.04), "--steps", 4).out())
                .startsWith("path,t,x1,x2,x3\n1,0,")
                .contains(",0.3,0.2\n1,0.25,");
        assertThat(Run.of("paths", job(0.04), "--format", "svg").out()).doesNotContain("<circle");
        assertThat(Run.of("moments", job(0.04), "--time", 1, "--degree", 2).out())
                .contains("x3");
    }
}
