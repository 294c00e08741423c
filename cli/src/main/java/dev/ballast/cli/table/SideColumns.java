package dev.ballast.cli.table;

import dev.ballast.cli.input.InputException;
import java.text.Normalizer;
import java.util.Collection;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.regex.Pattern;

/** The columns beside those that a curve or a list of volatilities is read from. They must not change what it means. */
final class SideColumns {
    /** A table with two values in such a column holds two curves or two surfaces. */
    private static final Pattern SUBJECT = Pattern.compile(
            "curve(name|id)?|ccy|currency|index|underlying|ticker|symbol|asset|(asof|valuation|value|quote|curve)date|asof");

    private SideColumns() {}

    private static String composed(String text) {
        return Normalizer.normalize(text, Normalizer.Form.NFKC);
    }

    static void check(Sheet sheet, Collection<Column> read, BiPredicate<Column, String> changesMeaning) {
        List<Column> others = sheet.columnsKept().stream()
                .filter(column -> !read.contains(column))
                .toList();
        for (Column column : others) {
            List<Line> filled = sheet.rows().stream()
                    .filter(line -> !column.isMissing(line))
                    .toList();
            for (Line line : filled) {
                String text = column.text(line);
                boolean isSecond = SUBJECT.matcher(column.heading().key()).matches()
                        && !composed(text).equalsIgnoreCase(composed(column.text(filled.get(0))));
                if (isSecond || changesMeaning.test(column, text)) {
                    throw new InputException(
                            column.where(line),
                            "'" + text + "' "
                                    + (isSecond
                                            ? "differs from the rows above, and the table must hold one thing"
                                            : "would change what the table means, and the column is not read")
                                    + "; mend the table, or give --ignore-column '" + column.name() + "'");
                }
            }
        }
        List<String> names = others.stream()
                .map(Column::name)
                .filter(name -> !name.isEmpty())
                .toList();
        if (!names.isEmpty()) {
            sheet.notes()
                    .add("Beside "
                            + String.join(", ", read.stream().map(Column::name).toList())
                            + ", these columns are not read: " + String.join(", ", names) + ".");
        }
    }
}
