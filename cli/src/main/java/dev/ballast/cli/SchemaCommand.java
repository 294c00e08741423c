package dev.ballast.cli;

import dev.ballast.cli.input.JobDetails;
import dev.ballast.cli.report.Json;
import dev.ballast.cli.report.ModelJson;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Prints the JSON Schema of job files. */
@Command(
        name = "schema",
        description = "Prints a JSON Schema of job files, for editors, with the trade types of plugins.",
        footer = "%nExample: ballast schema > ballast.schema.json")
final class SchemaCommand implements Runnable {
    @Spec
    private CommandLine.Model.CommandSpec command = CommandLine.Model.CommandSpec.create();

    @Option(names = "--plugins", paramLabel = "DIR", description = "A folder of jars that add trade types.")
    private @Nullable Path plugins;

    @Override
    public void run() {
        OutputOptions.write(
                command, Optional.empty(), Json.text(ModelJson.node(JobDetails.schema(Optional.ofNullable(plugins)))));
    }
}
