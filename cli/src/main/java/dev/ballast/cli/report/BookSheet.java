package dev.ballast.cli.report;

import static java.util.stream.Collectors.toSet;

import dev.ballast.cli.input.JobDetails;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Puts a book's own columns in front of its results, for a workbook. */
record BookSheet(JobDetails book, List<Outcome> outcomes) {
    /** The results have a row for each outcome, which starts with its id. */
    Table before(Table results) {
        List<List<JobDetails.BookCell>> rows =
                outcomes.stream().map(outcome -> book.bookRow(outcome.entry())).toList();
        int id = book.bookColumns().stream().map(BookSheet::word).toList().indexOf("id");
        boolean hasOurIds = id >= 0
                && IntStream.range(0, rows.size())
                        .allMatch(i -> rows.get(i)
                                .get(id)
                                .text()
                                .equals(outcomes.get(i).entry().id()));
        int skipped = hasOurIds ? 1 : 0;
        List<String> ours = results.columns().stream().skip(skipped).toList();
        Set<String> taken = ours.stream().map(BookSheet::word).collect(toSet());
        Table table = Table.of(
                results.title(),
                Stream.concat(
                                book.bookColumns().stream()
                                        .map(name -> taken.contains(word(name)) ? name + " (book)" : name),
                                ours.stream())
                        .toArray(String[]::new));
        for (int i = 0; i < rows.size(); i++) {
            List<Cell> row = new ArrayList<>();
            rows.get(i).forEach(content -> row.add(cell(content)));
            results.rows().get(i).stream().skip(skipped).forEach(row::add);
            table.rows().add(row);
        }
        return table;
    }

    /** A spreadsheet's look-ups pay no heed to letter case. */
    private static String word(String name) {
        return name.toLowerCase(Locale.ROOT);
    }

    private static Cell cell(JobDetails.BookCell content) {
        return content.date()
                .map(Cell::date)
                .or(() -> content.number().map(number -> number(number, content)))
                .orElseGet(() -> Cell.text(content.text()));
    }

    /** With every digit, and with its percent sign or its currency. */
    private static Cell number(double number, JobDetails.BookCell content) {
        boolean isPercent = content.text().contains("%");
        double shown =
                BigDecimal.valueOf(number).movePointRight(isPercent ? 2 : 0).doubleValue();
        // A small whole number may be a year or a code, which has no mark for thousands.
        Cell digits = Math.abs(shown) < 1e4
                ? Cell.number(shown, 15)
                : Cell.number(shown, 15).grouped();
        String format = Math.abs(shown) < 1e4 ? digits.format().replace("#,##", "") : digits.format();
        String currency = content.currency().isEmpty() ? "" : "\"" + content.currency() + " \"";
        return Cell.formatted(currency + digits.shown(), number, currency + format + (isPercent ? "%" : ""));
    }
}
