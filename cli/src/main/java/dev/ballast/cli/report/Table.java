package dev.ballast.cli.report;

import static java.util.stream.Collectors.joining;

import com.google.common.base.CharMatcher;
import com.google.common.base.Strings;
import com.google.common.collect.Lists;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;

/**
 * Rows under named columns.
 *
 * @param flat the same with one row for each item, if these rows are laid out for a reader
 */
public record Table(String title, List<String> columns, List<List<Cell>> rows, Optional<Table> flat) {
    private static final Pattern LOOKS_LIKE_A_FORMULA = Pattern.compile("\\s*[=+\\-@].*|[\\t\\r].*", Pattern.DOTALL);

    public static Table of(String title, String... columns) {
        return new Table(title, List.of(columns), new ArrayList<>(), Optional.empty());
    }

    Table withFlat(Table other) {
        return new Table(title, columns, rows, Optional.of(other));
    }

    Table forSpreadsheet() {
        return flat.orElse(this);
    }

    public void add(Cell... cells) {
        rows.add(List.of(cells));
    }

    /** Aligned for a terminal, without the columns that are blank throughout. */
    public String text() {
        List<StringBuilder> lines =
                Stream.generate(StringBuilder::new).limit(rows.size() + 1L).toList();
        for (int k = 0; k < columns.size(); k++) {
            int column = k;
            List<String> shown = Stream.concat(
                            Stream.of(columns.get(k)),
                            rows.stream().map(row -> printable(row.get(column).shown())))
                    .toList();
            int width = shown.stream().mapToInt(String::length).max().orElse(0);
            boolean isNumeric = isNumeric(k);
            for (int i = 0; i < shown.size() && (i > 0 || !isBlank(k)); i++) {
                lines.get(i)
                        .append(
                                isNumeric
                                        ? Strings.padStart(shown.get(i), width, ' ')
                                        : Strings.padEnd(shown.get(i), width, ' '))
                        .append("  ");
            }
        }
        return lines.stream()
                .map(line -> line.toString().stripTrailing() + "\n")
                .collect(joining());
    }

    boolean isNumeric(int column) {
        return rows.stream().anyMatch(row -> row.get(column).number().isPresent());
    }

    boolean isBlank(int column) {
        return rows.stream().allMatch(row -> row.get(column).shown().isEmpty());
    }

    /** Users' text must not steer the terminal. */
    public static String printable(String text) {
        return CharMatcher.javaIsoControl().replaceFrom(text, ' ');
    }

    /** With numbers in full. Text that a spreadsheet would run as a formula gets an apostrophe in front. */
    public String csv() {
        StringBuilder out = new StringBuilder();
        try (CSVPrinter printer = new CSVPrinter(
                out, CSVFormat.RFC4180.builder().setRecordSeparator('\n').get())) {
            printer.printRecord(Lists.transform(columns, Table::inert));
            for (List<Cell> row : rows) {
                printer.printRecord(Lists.transform(
                        row,
                        cell -> cell.number().isPresent()
                                ? Json.digits(cell.number().getAsDouble())
                                : inert(cell.shown())));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return out.toString();
    }

    private static String inert(String text) {
        return LOOKS_LIKE_A_FORMULA.matcher(text).matches() ? "'" + text : text;
    }
}
