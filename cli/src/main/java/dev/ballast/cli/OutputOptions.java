package dev.ballast.cli;

import static dev.ballast.refusal.RefusalException.require;

import com.google.common.base.CharMatcher;
import com.google.common.collect.Iterables;
import dev.ballast.cli.input.Arguments;
import dev.ballast.cli.report.Json;
import dev.ballast.cli.report.Latex;
import dev.ballast.cli.report.OutputFile;
import dev.ballast.cli.report.Page;
import dev.ballast.cli.report.Report;
import dev.ballast.cli.report.Table;
import dev.ballast.cli.report.Xlsx;
import dev.ballast.refusal.InputException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Option;

/** Where a command's results go, and in what form. */
final class OutputOptions {
    enum Format {
        TABLE,
        JSON,
        CSV,
        XLSX,
        LATEX
    }

    @Option(
            names = "--format",
            paramLabel = "table|json|csv|xlsx|latex",
            description = "Default: by the output file's extension, or else table.")
    private @Nullable Format format;

    @Option(names = "--output", paramLabel = "FILE", description = "Write to this file instead of standard output.")
    private @Nullable Path output;

    @Option(
            names = "--report",
            paramLabel = "FILE.html",
            description = "Also write a page with tables and charts, which works offline.")
    private @Nullable Path page;

    private Format chosen = Format.TABLE;

    /** Checks now that the results can be written, and returns what writes them. */
    Consumer<Report> open(CommandLine.Model.CommandSpec command, String subject, List<Path> inputs) {
        Optional<OutputFile> file = Optional.ofNullable(output).map(path -> OutputFile.of(path, inputs));
        Optional<OutputFile> html = Optional.ofNullable(page)
                .map(path -> OutputFile.of(
                        path,
                        Stream.concat(inputs.stream(), Stream.ofNullable(output))
                                .toList()));
        chosen = format != null
                ? format
                : Arrays.stream(Format.values())
                        .filter(candidate -> file.filter(some -> some.hasExtension(
                                        candidate == Format.LATEX ? "tex" : Arguments.nameOf(candidate)))
                                .isPresent())
                        .findFirst()
                        .orElse(Format.TABLE);
        require(chosen != Format.XLSX || file.isPresent(), "--format xlsx needs --output FILE");
        return report -> {
            switch (chosen) {
                case TABLE -> write(command, file, report.text());
                case JSON -> write(command, file, Json.text(report.json()));
                case LATEX -> write(command, file, Latex.of(report));
                case XLSX -> file.orElseThrow().write(Xlsx.of(report));
                case CSV -> {
                    write(
                            command,
                            file,
                            file.isPresent()
                                    ? marked(report.sheet().csv())
                                    : report.sheet().csv());
                    // One table has no room for them. A script is told only what may need its attention.
                    (Boolean.getBoolean("ballast.terminal")
                                    ? Iterables.concat(report.notes(), report.footer())
                                    : report.warningsBesideSheet())
                            .forEach(note -> command.commandLine().getErr().println(Table.printable(note)));
                }
            }
            html.ifPresent(target -> target.write(Page.of("Ballast " + command.name() + ": " + subject, report)));
        };
    }

    /** Refuses now, and not after the run, a table of prices that the format cannot hold. */
    void checkFits(int trades, int columns) {
        if (chosen == Format.XLSX) {
            Xlsx.checkFits(
                    "of prices, with the book's columns and three for each Greek and scenario,", trades, columns);
        }
    }

    List<Path> files() {
        return Stream.concat(Stream.ofNullable(output), Stream.ofNullable(page)).toList();
    }

    /** Without the mark, Excel reads UTF-8 as Windows-1252. */
    private static String marked(String csv) {
        return CharMatcher.ascii().matchesAllOf(csv) ? csv : "\uFEFF" + csv;
    }

    static void write(CommandLine.Model.CommandSpec command, Optional<OutputFile> file, String text) {
        if (file.isPresent()) {
            file.get().write(text);
        } else if (command.commandLine().getOut().append(text).checkError()) {
            throw new InputException("", "the results cannot be written to standard output");
        }
    }
}
