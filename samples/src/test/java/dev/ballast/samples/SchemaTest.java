package dev.ballast.samples;

import static org.assertj.core.api.Assertions.assertThat;

import com.networknt.schema.InputFormat;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import dev.ballast.cli.Main;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class SchemaTest {
    private static final Schema SCHEMA = schema();

    /** The samples' plugins are on this class path, so their types are in it. */
    private static Schema schema() {
        StringWriter out = new StringWriter();
        assertThat(Main.run(new PrintWriter(out), new PrintWriter(out), "schema"))
                .isZero();
        return SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_7).getSchema(out.toString());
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
        assertThat(SCHEMA.validate(Files.readString(job), InputFormat.YAML)).isEmpty();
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
        assertThat(SCHEMA.validate(job, InputFormat.YAML)).isNotEmpty();
    }
}
