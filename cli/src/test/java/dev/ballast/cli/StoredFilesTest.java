package dev.ballast.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.ObjectArrays;
import com.google.common.hash.Hashing;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What users stored with a release opens in every later one. Add a folder for each new format; never change one. */
class StoredFilesTest {
    @TempDir
    Path folder;

    private static final Path FIRST = Path.of("src/test/resources/release-0.1.0");

    private Path copyOf(String checkpoint) throws IOException {
        return Files.copy(
                FIRST.resolve(checkpoint + ".checkpoint"),
                folder.resolve("copy.checkpoint"),
                StandardCopyOption.REPLACE_EXISTING);
    }

    private static JsonNode price(String job, Object... options) {
        return Run.of(Stream.concat(
                                Stream.of("price", FIRST.resolve(job + ".yaml"), "--format", "json"),
                                Arrays.stream(options))
                        .toArray())
                .json();
    }

    private static boolean startedAfresh(JsonNode result) {
        return result.get("warnings").toString().contains("started afresh");
    }

    /** Changes a checkpoint as a release with other ways would have written it. */
    private static Path rewritten(Path checkpoint, String release, String pattern, String replacement)
            throws IOException {
        List<String> lines = Files.readAllLines(checkpoint);
        ObjectNode header = (ObjectNode) new ObjectMapper().readTree(lines.get(0));
        String body = lines.get(1).replaceAll(pattern, replacement);
        assertThat(body).isNotEqualTo(lines.get(1));
        header.put("release", release)
                .put(
                        "sha256",
                        Hashing.sha256()
                                .hashString(header.get("job").asText() + body, StandardCharsets.UTF_8)
                                .toString());
        return Files.write(checkpoint, List.of(header.toString(), body));
    }

    @ParameterizedTest
    @ValueSource(strings = {"release-0.1.0", "release-0.2.0", "release-0.3.0"})
    void aJobAModelFileAndACheckpointOpen(String release) throws IOException {
        Path stored = Path.of("src/test/resources", release);
        Path checkpoint = Files.copy(stored.resolve("run.checkpoint"), folder.resolve("run.checkpoint"));
        JsonNode then =
                new ObjectMapper().readTree(stored.resolve("results.json").toFile());
        List<Object> price = List.of(
                "price", stored.resolve("job.yaml"), "--model", stored.resolve("model.json"), "--format", "json");
        for (List<Object> more : List.of(List.<Object>of(), List.<Object>of("--checkpoint", checkpoint))) {
            JsonNode now = Run.of(Stream.concat(price.stream(), more.stream()).toArray())
                    .json();
            assertThat(now.get("model")).isEqualTo(then.get("model"));
            for (int i = 0; i < then.get("results").size(); i++) {
                JsonNode before = then.get("results").get(i);
                JsonNode after = now.get("results").get(i);
                assertThat(after.get("status")).isEqualTo(before.get("status"));
                assertThat(after.get("price").asDouble())
                        .isCloseTo(
                                before.get("price").asDouble(),
                                within(6 * before.path("tolerance").asDouble()));
                assertThat(after.fieldNames()).toIterable().containsAll(ImmutableList.copyOf(before.fieldNames()));
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"ball, finished", "ball, unfinished", "cir, finished", "cir, unfinished"})
    void soundSamplesAreTakenFurther(String job, String state) throws IOException {
        Path checkpoint = copyOf(job + "-" + state);
        double storedWork = new ObjectMapper()
                .readTree(Files.readAllLines(checkpoint).get(1))
                .findValue("work")
                .asDouble();
        // With no work allowed, only stored samples can beat a pilot.
        JsonNode stored = price(job, "--checkpoint", checkpoint, "--max-work", 1);
        assertThat(stored.get("work").asDouble()).isGreaterThanOrEqualTo(storedWork);
        assertThat(stored.at("/results/0/std_error").asDouble())
                .isLessThan(
                        price(job, "--max-work", 1).at("/results/0/std_error").asDouble() / 2);
        JsonNode finished = price(job, "--checkpoint", checkpoint).at("/results/0");
        assertThat(finished.get("status").asText()).isEqualTo("ok");
        assertThat(startedAfresh(stored.at("/results/0")) || startedAfresh(finished))
                .isFalse();
        assertThat(finished.get("price").asDouble())
                .isCloseTo(
                        price(job).at("/results/0/price").asDouble(),
                        within(6 * finished.get("tolerance").asDouble()));
    }

    @Test
    void aStoredVerdictIsNotReplayed() throws IOException {
        JsonNode judged =
                price("ball", "--checkpoint", copyOf("ball-unfinished")).get("results");
        Path wronglyMet = rewritten(
                copyOf("ball-unfinished"),
                "0.1.0",
                "\"met\":\\[]",
                "\"met\":[{\"tolerance\":2.0E-4,\"base\":0,\"finest\":3}]");
        assertThat(price("ball", "--checkpoint", wronglyMet).get("results")).isEqualTo(judged);
    }

    private static void assertStartsAfresh(Path checkpoint, String job, Object... options) {
        JsonNode resumed =
                price(job, ObjectArrays.concat(options, new Object[] {"--checkpoint", checkpoint}, Object.class));
        JsonNode afresh = price(job, options);
        assertThat(resumed.at("/results/0/levels")).isNotEmpty().isEqualTo(afresh.at("/results/0/levels"));
        assertThat(resumed.get("scenarios")).isEqualTo(afresh.get("scenarios"));
        assertThat(startedAfresh(resumed.at("/results/0"))).isTrue();
    }

    @Test
    void samplesOfABridgeOrOfACollocatedBondAreNotUsed() throws IOException {
        assertStartsAfresh(copyOf("barrier"), "barrier");
        assertStartsAfresh(copyOf("bond"), "bond");
    }

    @Test
    void norAreThoseOfAScenario() throws IOException {
        JsonNode resumed = price(
                "ball",
                "--tolerance",
                0.01,
                "--scenario",
                "kappa=2",
                "--checkpoint",
                rewritten(copyOf("scenario"), "0.1.0", "\"mean\":-0\\.", "\"mean\":-9."));
        assertThat(resumed.at("/scenarios/0/total/change").asDouble()).isBetween(-0.1, 0.0);
        assertThat(resumed.at("/results/0/warnings").toString()).contains("Greeks or scenarios");
    }

    @Test
    void norThoseOfABookThatMayHaveBeenReadAnotherWay() throws IOException {
        Path book = FIRST.resolve("two-sheets.xlsx");
        assertStartsAfresh(copyOf("tuesday"), "market", "--book", book, "--sheet", "Monday");
        assertStartsAfresh(copyOf("tuesday"), "market", "--book", book);
    }

    @Test
    void norThoseOfAnotherSchemeOrGrid() throws IOException {
        assertStartsAfresh(rewritten(copyOf("cir-finished"), "0.1.0", "lamperti", "euler"), "cir", "--tolerance", 1e-3);
        assertStartsAfresh(
                rewritten(copyOf("cir-finished"), "0.1.0", "\"baseSteps\":", "\"baseSteps\":1"),
                "cir",
                "--tolerance",
                1e-3);
        Path later = folder.resolve("later.checkpoint");
        price("cir", "--tolerance", 1e-3, "--checkpoint", later);
        assertStartsAfresh(rewritten(later, "9.0.0", "[0-9a-f]{64}", "another"), "cir", "--tolerance", 1e-3);
    }
}
