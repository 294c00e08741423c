package dev.ballast.samples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.ballast.cli.Main;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RandomRodTest {
    /** By a Gauss–Hermite rule of 24 points for each mode, and Gauss–Legendre along the rod. */
    private static final double MEAN_TEMPERATURE = 0.085519361;

    @TempDir
    Path folder;

    @Tag("slow")
    @Test
    void oneCommandGivesTheWholeStudy() throws IOException {
        StringWriter out = new StringWriter();
        Path page = folder.resolve("rod.html");
        assertThat(Main.run(
                        new PrintWriter(out),
                        new PrintWriter(out),
                        "study",
                        "--sampler",
                        RandomRod.class.getName(),
                        "--tolerances",
                        "4e-4,2e-4",
                        "--levels",
                        "5",
                        "--level-samples",
                        "2000",
                        "--estimators",
                        "unbiased",
                        "--repeats",
                        "2",
                        "--format",
                        "json",
                        "--report",
                        page.toString()))
                .as(out.toString())
                .isZero();
        JsonNode study = new ObjectMapper().readTree(out.toString());
        assertThat(study.at("/rates/beta").asDouble()).isCloseTo(4, within(0.3));
        for (String estimator : List.of("mlmc", "single", "unbiased")) {
            JsonNode second = study.at("/comparison/1/" + estimator + "/runs/1");
            assertThat(second.get("seed").asInt()).isEqualTo(2);
            assertThat(second.get("price").asDouble())
                    .isCloseTo(
                            MEAN_TEMPERATURE,
                            within(4 * second.get("std_error").asDouble()
                                    + second.get("bias").asDouble()));
        }
        assertThat(Files.readString(page)).contains("Variance by level", RandomRod.class.getName());
    }
}
