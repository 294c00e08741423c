package dev.ballast.cli;

import com.google.common.base.CharMatcher;
import dev.ballast.cli.input.InputException;
import dev.ballast.cli.input.Value;
import dev.ballast.cli.report.Json;
import dev.ballast.cli.report.OutputFile;
import dev.ballast.cli.report.Report;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Option;

/** Where a command's results go, and in what form. */
final class OutputOptions {
    enum Format {
        TABLE,
        JSON,
        CSV
    }

    @Option(
            names = "--format",
            paramLabel = "table|json|csv",
            description = "Default: by the output file's extension, or else table.")
    private @Nullable Format format;

    @Option(names = "--output", paramLabel = "FILE", description = "Write to this file instead of standard output.")
    private @Nullable Path output;

    /** Checks now that the results can be written, and returns what writes them. */
    Consumer<Report> open(CommandLine.Model.CommandSpec command, List<Path> inputs) {
        Optional<OutputFile> file = Optional.ofNullable(output).map(path -> OutputFile.of(path, inputs));
        Format chosen = format != null
                ? format
                : Arrays.stream(Format.values())
                        .filter(candidate -> file.filter(some -> some.hasExtension(Value.nameOf(candidate)))
                                .isPresent())
                        .findFirst()
                        .orElse(Format.TABLE);
        return report -> {
            String text = switch (chosen) {
                case TABLE -> report.text();
                case JSON -> Json.text(report.json());
                case CSV -> report.sheet().csv();
            };
            if (file.isPresent()) {
                // Without the mark, Excel reads UTF-8 as Windows-1252.
                file.get()
                        .write(
                                chosen == Format.CSV && !CharMatcher.ascii().matchesAllOf(text)
                                        ? "\uFEFF" + text
                                        : text);
            } else if (command.commandLine().getOut().append(text).checkError()) {
                throw new InputException("", "the results cannot be written to standard output");
            }
        };
    }
}
