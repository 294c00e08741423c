package dev.ballast.samples;

import static org.assertj.core.api.Assertions.assertThat;

import com.networknt.schema.InputFormat;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class SchemaTest {
    private static final Schema SCHEMA = schema(false);
    private static final Schema WITH_PLUGINS = schema(true);

    private static Schema schema(boolean hasPlugins) {
        return SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_7)
                .getSchema(Command.succeeds(hasPlugins, List.of("schema")));
    }

    static Stream<Path> jobs() throws IOException {
        List<Path> jobs = new ArrayList<>();
        for (String folder : List.of("jobs", "books", "data", "../cli/src/test/resources/reference")) {
            try (Stream<Path> files = Files.walk(Path.of(folder))) {
                files.filter(file -> file.toString().endsWith(".yaml")).forEach(jobs::add);
            }
        }
        return jobs.stream();
    }

    @ParameterizedTest
    @MethodSource("jobs")
    void everySampleIsValid(Path job) throws IOException {
        Schema schema = job.startsWith("jobs/plugin") ? WITH_PLUGINS : SCHEMA;
        assertThat(schema.validate(Files.readString(job), InputFormat.YAML)).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "modle: {}",
                "model: {type: cir, kappa: 1, theta: 1, x0: 1}",
                "model: {type: factors, blocks: [{type: hestn}]}",
                "method: {estimator: quick}",
                "trades: [{type: bond, maturity: 1, strike: 2}]",
                "trades: [{type: power, maturity: 1}]"
            })
    void aSlipIsNot(String job) {
        assertThat(WITH_PLUGINS.validate(job, InputFormat.YAML)).isNotEmpty();
    }
}
