package dev.ballast.cli.report;

import com.google.common.base.Ascii;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.stream.Stream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;

/** A report as a workbook, a sheet for each table. Numbers are numbers, and text is text, whatever it starts with. */
public final class Xlsx {
    private static final int LONGEST_TEXT = 32_767;
    private static final int WIDEST_COLUMN = 40;

    private Xlsx() {}

    public static byte[] of(Report report) {
        Table notes = Table.of("Notes", "note");
        report.notes().forEach(note -> notes.add(Cell.text(note)));
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (Workbook workbook = new Workbook(bytes, "Ballast", null)) {
            Stream.concat(report.workbook().stream(), Stream.of(notes))
                    .forEach(table -> fill(workbook.newWorksheet(table.title()), table.forSpreadsheet()));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    private static void fill(Worksheet sheet, Table table) {
        sheet.freezePane(0, 1);
        for (int column = 0; column < table.columns().size(); column++) {
            sheet.value(0, column, table.columns().get(column));
            sheet.style(0, column).bold().set();
            int width = table.columns().get(column).length();
            for (int row = 0; row < table.rows().size(); row++) {
                Cell cell = table.rows().get(row).get(column);
                width = Math.max(width, cell.shown().length());
                if (cell.number().isPresent()) {
                    sheet.value(row + 1, column, cell.number().getAsDouble());
                    sheet.style(row + 1, column).format(cell.format()).set();
                } else if (!cell.shown().isEmpty()) {
                    sheet.value(row + 1, column, Ascii.truncate(Table.printable(cell.shown()), LONGEST_TEXT, "..."));
                }
            }
            sheet.width(column, Math.min(WIDEST_COLUMN, width + 2));
        }
    }
}
