package dev.ballast.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The reference prices come from methods that use no simulation. */
class ReferencePricesTest {
    private static List<CSVRecord> prices() throws IOException {
        return CSVFormat.DEFAULT
                .builder()
                .setHeader()
                .get()
                .parse(new StringReader(Files.readString(Run.REFERENCE.resolve("prices.csv"))))
                .getRecords();
    }

    static Stream<String> jobs() throws IOException {
        return prices().stream().map(row -> row.get("job")).distinct();
    }

    @ParameterizedTest
    @MethodSource("jobs")
    void pricesAreWithinTheirErrors(String job) throws IOException {
        Run run = Run.of("price", Run.REFERENCE.resolve(job), "--format", "json");
        assertThat(run.status()).as(run.err()).isZero();
        List<CSVRecord> truths =
                prices().stream().filter(row -> row.get("job").equals(job)).toList();
        assertThat(run.results()).hasSameSizeAs(truths);
        for (JsonNode result : run.results()) {
            CSVRecord truth = truths.stream()
                    .filter(row -> row.get("id").equals(result.get("id").asText()))
                    .findFirst()
                    .orElseThrow();
            double allowed = result.get("rmse").asDouble() == 0
                    ? 1e-10
                    : 4 * result.get("std_error").asDouble()
                            + result.get("bias").asDouble()
                            + Double.parseDouble(truth.get("accuracy"));
            assertThat(result.get("rmse").asDouble()).isLessThanOrEqualTo(Double.parseDouble(truth.get("tolerance")));
            assertThat(result.get("price").asDouble())
                    .as(truth.get("id"))
                    .isCloseTo(Double.parseDouble(truth.get("price")), within(allowed));
        }
    }
}
