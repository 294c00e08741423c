package dev.ballast.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.google.common.collect.ImmutableList;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What users stored with a release opens in every later one. Add a folder for each new format; never change one. */
class StoredFilesTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = "release-0.1.0")
    void aJobAModelFileAndACheckpointOpen(String release) throws IOException {
        Path stored = Path.of("src/test/resources", release);
        Path checkpoint = Files.copy(stored.resolve("run.checkpoint"), folder.resolve("run.checkpoint"));
        JsonNode then =
                new ObjectMapper().readTree(stored.resolve("results.json").toFile());
        List<Object> price = List.of(
                "price", stored.resolve("job.yaml"), "--model", stored.resolve("model.json"), "--format", "json");
        JsonNode afresh = Run.of(price.toArray()).json();
        // With no work allowed, only the stored samples can meet the tolerances.
        JsonNode resumed = Run.of(Stream.concat(price.stream(), Stream.of("--checkpoint", checkpoint, "--max-work", 1))
                        .toArray())
                .results();
        assertThat(afresh.get("model")).isEqualTo(then.get("model"));
        for (int i = 0; i < then.get("results").size(); i++) {
            JsonNode result = then.get("results").get(i);
            assertThat(resumed.get(i).get("status")).isEqualTo(result.get("status"));
            assertThat(resumed.get(i).get("levels")).isEqualTo(result.get("levels"));
            assertThat(afresh.get("results").get(i).get("price").asDouble())
                    .isCloseTo(
                            result.get("price").asDouble(),
                            within(6 * result.path("tolerance").asDouble()));
            assertThat(afresh.get("results").get(i).fieldNames())
                    .toIterable()
                    .containsAll(ImmutableList.copyOf(result.fieldNames()));
        }
    }
}
