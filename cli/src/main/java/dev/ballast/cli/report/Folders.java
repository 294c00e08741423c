package dev.ballast.cli.report;

import dev.ballast.refusal.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;

/** Writes each figure or table of a report as a file that is named for its title. A folder is made and tried before the run. */
public final class Folders {
    private Folders() {}

    /** As SVG. None of the files to keep is replaced. */
    public static Consumer<Report> figures(Path folder, List<Path> keep) {
        BiConsumer<String, String> files = open(folder, keep);
        return report -> report.charts().stream()
                .filter(chart -> !chart.series().isEmpty())
                .forEach(chart -> files.accept(Page.fileName(chart.title()) + ".svg", Svg.of(chart)));
    }

    /** As CSV and as LaTeX. */
    public static Consumer<Report> tables(Path folder, List<Path> keep) {
        BiConsumer<String, String> files = open(folder, keep);
        return report -> report.workbook().forEach(table -> {
            files.accept(Page.fileName(table.title()) + ".csv", table.csv());
            files.accept(Page.fileName(table.title()) + ".tex", Latex.of(table));
        });
    }

    private static BiConsumer<String, String> open(Path folder, List<Path> keep) {
        try {
            Files.delete(Files.createTempFile(Files.createDirectories(folder), ".ballast-", ".part"));
        } catch (IOException e) {
            throw new InputException(folder.toString(), "it must be a folder that can be written (" + e + ")");
        }
        return (name, text) -> OutputFile.of(folder.resolve(name), keep).write(text);
    }
}
