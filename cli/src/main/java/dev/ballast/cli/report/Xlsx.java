package dev.ballast.cli.report;

import static dev.ballast.refusal.RefusalException.require;

import com.google.common.base.Ascii;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;

/** A report as a workbook, a sheet for each table. Numbers are numbers, and text is text, whatever it starts with. */
public final class Xlsx {
    private static final int LONGEST_TEXT = 32_767;
    private static final int WIDEST_COLUMN = 40;
    /** In characters. */
    private static final int FILTER_BUTTON = 2;

    private static final int MOST_COLUMNS = 16_384;
    private static final int MOST_ROWS = 1_048_576;

    /** What XML cannot hold or would change, and an underscore that could pass for the start of an escape (ECMA-376, ST_Xstring). */
    private static final Pattern ESCAPED =
            Pattern.compile("[\\x00-\\x08\\x0B-\\x1F\\p{Cs}\\x{FFFE}\\x{FFFF}]|_(?=x\\p{XDigit}{4})");

    private Xlsx() {}

    /** Refuses a table that no sheet holds. Its header takes a row. */
    public static void checkFits(String title, int rows, int columns) {
        checkFits(title, rows + 1, MOST_ROWS, "rows");
        checkFits(title, columns, MOST_COLUMNS, "columns");
    }

    private static void checkFits(String title, int count, int most, String things) {
        require(
                count <= most,
                "the sheet %s needs up to %s %s, and a workbook holds %s; write CSV or JSON instead",
                title,
                count,
                things,
                most);
    }

    public static byte[] of(Report report) {
        Table notes = Table.of("Notes", "note");
        Stream.concat(report.notes().stream(), report.footer().stream()).forEach(note -> notes.add(Cell.text(note)));
        List<Table> tables = Stream.concat(report.workbook().stream(), Stream.of(notes))
                .map(Table::forSpreadsheet)
                .toList();
        tables.forEach(table ->
                checkFits(table.title(), table.rows().size(), table.columns().size()));
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (Workbook workbook = new Workbook(bytes, "Ballast", null)) {
            // Later sheets may end on a total, which sorting would mix in.
            Table first = tables.get(0);
            Worksheet filtered = workbook.newWorksheet(first.title());
            filtered.setAutoFilter(0, 0, first.rows().size(), first.columns().size() - 1);
            fill(filtered, first);
            tables.stream().skip(1).forEach(table -> fill(workbook.newWorksheet(table.title()), table));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    private static String escaped(String text) {
        return ESCAPED.matcher(Ascii.truncate(text, LONGEST_TEXT, "..."))
                .replaceAll(found -> String.format(
                        Locale.ROOT, "_x%04X_", (int) found.group().charAt(0)));
    }

    private static void fill(Worksheet sheet, Table table) {
        sheet.freezePane(0, 1);
        for (int column = 0; column < table.columns().size(); column++) {
            sheet.value(0, column, escaped(table.columns().get(column)));
            sheet.style(0, column).bold().set();
            int width = table.columns().get(column).length() + FILTER_BUTTON;
            for (int row = 0; row < table.rows().size(); row++) {
                Cell cell = table.rows().get(row).get(column);
                width = Math.max(width, cell.shown().length());
                if (cell.number().isPresent()) {
                    sheet.value(row + 1, column, cell.number().getAsDouble());
                    sheet.style(row + 1, column).format(cell.format()).set();
                } else if (!cell.shown().isEmpty()) {
                    sheet.value(row + 1, column, escaped(cell.shown()));
                }
            }
            sheet.width(column, Math.min(WIDEST_COLUMN, width + 2));
        }
    }
}
