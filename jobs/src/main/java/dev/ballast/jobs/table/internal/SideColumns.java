package dev.ballast.jobs.table.internal;

import dev.ballast.refusal.InputException;
import java.text.Normalizer;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.function.BiPredicate;
import java.util.regex.Pattern;

/** The columns beside those that a curve or a list of volatilities is read from. They must not change what it means. */
final class SideColumns {
    private static final Pattern ASSET = Pattern.compile(
            "(underlying|und)?(ticker|symbol)|underlyingname|underlying|underlier|und|root|asset|stock|share|equity|index|(ccy|currency)?pair|ric");

    /** A table with two values in such a column holds two curves or two surfaces. */
    private static final Pattern SUBJECT = Pattern.compile(
            "curve(name|id)?|ccy|currency|(asof|valuation|value|quote|curve)date|asof|" + ASSET.pattern());

    private SideColumns() {}

    /** An exchange's symbol for an option ends in its expiry, kind and strike. */
    private static String subject(String text) {
        return Normalizer.normalize(text, Normalizer.Form.NFKC).replaceFirst(" *\\d{6}[CP]\\d+$", "");
    }

    /** Whether a column shows that the rows are on several assets. */
    static boolean namesSeveralAssets(Sheet sheet, Column column) {
        return ASSET.matcher(column.heading().key()).matches()
                && !column.holdsNumbers()
                && sheet.rows().stream()
                                .filter(line -> !column.isMissing(line))
                                .map(line -> subject(column.text(line)).toLowerCase(Locale.ROOT))
                                .distinct()
                                .count()
                        > 1;
    }

    static void check(Sheet sheet, Collection<Column> read, BiPredicate<Column, Line> changesMeaning) {
        List<Column> others = sheet.columnsKept().stream()
                .filter(column -> !read.contains(column))
                .toList();
        for (Column column : others) {
            List<Line> filled = sheet.rows().stream()
                    .filter(line -> !column.isMissing(line))
                    .toList();
            // Numbers under such a name are the asset's price, or a row's number.
            boolean isSubject = SUBJECT.matcher(column.heading().key()).matches()
                    && !(ASSET.matcher(column.heading().key()).matches() && column.holdsNumbers());
            for (Line line : filled) {
                String text = column.text(line);
                boolean isSecond = isSubject && !subject(text).equalsIgnoreCase(subject(column.text(filled.get(0))));
                if (isSecond || changesMeaning.test(column, line)) {
                    throw new InputException(
                            column.where(line),
                            "'" + text + "' "
                                    + (isSecond
                                            ? "differs from the rows above, and the table must hold one thing"
                                            : "could change what the table means, and the column is not read")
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
