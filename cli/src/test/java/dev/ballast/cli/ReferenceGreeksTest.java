package dev.ballast.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.collect.Streams;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Greeks that are hard to get right, against values from methods that use no simulation. */
class ReferenceGreeksTest {
    private static final Path JOBS = Path.of("src/test/resources/greeks");

    private static List<CSVRecord> truths() throws IOException {
        return CSVFormat.DEFAULT
                .builder()
                .setHeader()
                .get()
                .parse(new StringReader(Files.readString(JOBS.resolve("sensitivities.csv"))))
                .getRecords();
    }

    static Stream<String> jobs() throws IOException {
        return truths().stream().map(row -> row.get("job")).distinct();
    }

    @Tag("slow")
    @ParameterizedTest
    @MethodSource("jobs")
    void aGreekIsWithinItsErrorsOrSaysThatItIsNotConverged(String job) throws IOException {
        JsonNode results = Run.of(
                        "price", JOBS.resolve(job), "--greeks", "--seed", 1, "--max-work", "1e7", "--format", "json")
                .results();
        assertThat(truths()).filteredOn(row -> row.get("job").equals(job)).allSatisfy(truth -> {
            JsonNode greek = Streams.stream(results)
                    .filter(result -> result.get("id").asText().equals(truth.get("id")))
                    .findFirst()
                    .orElseThrow()
                    .path("greeks")
                    .path(truth.get("sensitivity"));
            String what = job + " " + truth.get("sensitivity") + " " + greek;
            assertThat(greek.path("value").isNumber()).as(what).isTrue();
            if (!greek.get("status").asText().equals("not-converged")) {
                double stated =
                        greek.get("std_error").asDouble() + greek.get("bias").asDouble();
                assertThat(greek.get("value").asDouble())
                        .as(what)
                        .isCloseTo(
                                Double.parseDouble(truth.get("value")),
                                within(5 * stated + Double.parseDouble(truth.get("accuracy"))));
            }
        });
    }
}
