package dev.ballast.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.base.Splitter;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StudyTest {
    private static final Path KAPPA_7 = Run.REFERENCE.resolve("core/kappa-7.yaml");

    @Tag("slow")
    @Test
    void thePapersSchemeShowsItsRatesAndItsSaving() {
        JsonNode study = Run.of("study", KAPPA_7, "--tolerances", "1e-4,2e-3", "--budget", "1e9", "--format", "json")
                .json();
        assertThat(study.at("/rates/alpha").asDouble()).isCloseTo(1, within(0.25));
        assertThat(study.at("/rates/beta").asDouble()).isCloseTo(1, within(0.25));
        assertThat(study.at("/strong/pointwise").asDouble()).isCloseTo(0.5, within(0.12));
        assertThat(study.at("/strong/uniform").asDouble()).isGreaterThan(0.25);
        assertThat(study.at("/comparison/0/single/ran").asBoolean()).isTrue();
        assertThat(study.at("/comparison/1/single/ran").asBoolean()).isFalse();
        assertThat(study.at("/comparison/1/single/price").isNull()).isTrue();
        assertThat(study.at("/comparison/1/saving").asDouble()).isGreaterThan(10);
        assertThat(study.get("warnings")).isEmpty();
    }

    /** The mean of 30 squared errors has a relative standard error of √(2/30), and its root half of that. */
    @Tag("slow")
    @Test
    void repeatsGiveTheRealisedErrorOfEachScheme() {
        JsonNode study = Run.of(
                        "study",
                        KAPPA_7,
                        "--trade",
                        "radius-squared",
                        "--tolerances",
                        "3e-3",
                        "--repeats",
                        30,
                        "--levels",
                        4,
                        "--level-samples",
                        1000,
                        "--schemes",
                        "semi-implicit,euler",
                        "--format",
                        "json")
                .json();
        assertThat(study.get("schemes")).hasSize(2).allSatisfy(scheme -> {
            assertThat(scheme.at("/comparison/0/mlmc/realised_error").asDouble())
                    .isBetween(1e-4, 3e-3 * (1 + 4 * Math.sqrt(0.5 / 30)));
            assertThat(scheme.at("/comparison/0/single/coverage").asDouble())
                    .isGreaterThan(0.95 - 4 * Math.sqrt(0.05 * 0.95 / 30));
        });
    }

    @Tag("slow")
    @ParameterizedTest
    @ValueSource(strings = {"calm", "kappa-2", "kappa-7", "kappa-100", "one-factor", "rotation-1-1", "rotation-10-10"})
    void thePlanPredictsTheWork(String name) {
        Path job = Run.REFERENCE.resolve("core/" + name + ".yaml");
        assertThat(Run.of("plan", job, "--format", "json")
                                .json()
                                .at("/mlmc/work")
                                .asDouble()
                        / Run.of("price", job, "--format", "json")
                                .json()
                                .get("work")
                                .asDouble())
                .isBetween(0.5, 2.0);
    }

    @Test
    void pathsStayInTheBallAndLiftedSolutionsDrawTogether() {
        List<String> lines = Run.of("paths", KAPPA_7, "--steps", 2000, "--count", 2, "--against", "-0.7,0.2")
                .out()
                .lines()
                .toList();
        assertThat(lines).hasSize(1 + 2 * 2001).first().isEqualTo("path,t,x1,x2,distance");
        List<double[]> rows = lines.stream()
                .skip(1)
                .map(line -> Splitter.on(',')
                        .splitToStream(line)
                        .mapToDouble(Double::parseDouble)
                        .toArray())
                .toList();
        assertThat(rows).allMatch(row -> Math.hypot(row[2], row[3]) <= 1);
        assertThat(rows.get(0)[4])
                .isCloseTo(Math.sqrt(1.96 + 0.25 + Math.pow(Math.sqrt(0.47) - Math.sqrt(0.02), 2)), within(1e-12));
        assertThat(rows.get(2000)[4]).isLessThan(rows.get(0)[4]);
        assertThat(Run.of("paths", KAPPA_7, "--steps", 2).err()).contains("to be stable");
        assertThat(Run.of("paths", KAPPA_7, "--format", "svg", "--title", "<b>").out())
                .contains("<circle", "&lt;b&gt;");
    }
}
