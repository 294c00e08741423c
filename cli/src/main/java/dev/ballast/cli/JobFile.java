package dev.ballast.cli;

import dev.ballast.cli.input.Dates;
import dev.ballast.cli.input.Job;
import dev.ballast.cli.input.Value;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The job, and a model file that replaces its model. */
final class JobFile {
    @Parameters(index = "0", paramLabel = "JOB", description = "The job file, in YAML or JSON.")
    private Path file = Path.of("");

    @Option(
            names = "--model",
            paramLabel = "FILE",
            description = "A model to use in place of the job's, as estimate and calibrate save it.")
    private @Nullable Path model;

    Job read(Map<String, Value> options, Optional<Dates.Order> dates) {
        return new Job(file, Optional.ofNullable(model), options, dates);
    }

    List<Path> inputs() {
        return Stream.concat(Stream.of(file), Stream.ofNullable(model)).toList();
    }

    String name() {
        return String.valueOf(file.getFileName());
    }
}
