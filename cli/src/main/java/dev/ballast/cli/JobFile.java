package dev.ballast.cli;

import static dev.ballast.refusal.RefusalException.require;

import com.google.common.collect.Streams;
import dev.ballast.jobs.document.internal.Value;
import dev.ballast.jobs.internal.Job;
import dev.ballast.jobs.table.internal.Curves;
import dev.ballast.jobs.table.internal.FixingsTable;
import dev.ballast.jobs.table.internal.Mappings;
import dev.ballast.jobs.table.internal.Styles;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The job, and a model file that replaces its model. */
final class JobFile {
    @Parameters(
            index = "0",
            arity = "0..1",
            paramLabel = "JOB",
            description = "The job file, in YAML or JSON; - for standard input.")
    private Path file = Path.of("");

    @Option(
            names = "--model",
            paramLabel = "FILE",
            description = "A model to use in place of the job's, as estimate and calibrate save it.")
    private @Nullable Path model;

    @Option(
            names = "--set",
            paramLabel = "NAME=VALUE",
            description = "Override the model's start or a parameter, as in spot=7.81; repeatable.")
    private List<String> settings = new ArrayList<>();

    private List<Path> tables = List.of();

    Job read() {
        return read(Map.of(), Styles.UNSTATED.of("", new Mappings(List.of())), Optional.empty(), List.of());
    }

    Job read(Map<String, Value> options, Styles styles, Optional<Path> fixings, List<String> columns) {
        require(isGiven(), "the job file is missing; give its name, or - for standard input");
        // A sheet that the user names is the book's. A column to ignore may also be a curve's.
        Styles ofOthers = new Styles(styles.decimal(), styles.dates(), Optional.empty(), styles.encoding(), List.of());
        Job job = new Job(
                file,
                new Job.Overrides(
                        Optional.ofNullable(model),
                        options,
                        settings,
                        request -> fixings.map(path -> FixingsTable.read(
                                        path, ofOthers.of("fixings", styles.mappings()), columns, request))
                                .orElse(List.of()),
                        styles.mappings()::addAll),
                styles.dates(),
                path -> Curves.read(
                        path,
                        new Styles(
                                ofOthers.decimal(),
                                ofOthers.dates(),
                                ofOthers.sheet(),
                                ofOthers.encoding(),
                                styles.ignored(),
                                "curve",
                                styles.mappings())));
        tables = job.tables();
        return job;
    }

    List<Path> inputs() {
        return Streams.concat(Stream.of(file), Stream.ofNullable(model), tables.stream())
                .toList();
    }

    String name() {
        return file.toString().equals("-") ? "standard input" : String.valueOf(file.getFileName());
    }

    boolean isGiven() {
        return !file.toString().isEmpty();
    }
}
