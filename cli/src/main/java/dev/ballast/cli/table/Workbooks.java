package dev.ballast.cli.table;

import com.google.common.base.CharMatcher;
import com.google.common.base.Strings;
import com.google.common.io.ByteStreams;
import com.google.common.primitives.Ints;
import dev.ballast.cli.input.InputException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;

/** Reads the visible sheets of an .xlsx file. A formula gives the value that was saved with it. */
public final class Workbooks {
    private static final int MOST_UNPACKED_MEGABYTES = 48;
    private static final Pattern NOT_A_DATE_CODE = Pattern.compile("\"[^\"]*+\"|\\[[^]]*+]|\\\\.");

    private Workbooks() {}

    public static boolean isWorkbook(byte[] bytes, String file) {
        int mark = bytes.length < 4 ? 0 : Ints.fromByteArray(bytes);
        if (mark == 0xD0CF11E0) {
            throw new InputException(
                    file, "this is an old .xls file, or one with a password; save it as .xlsx without one, or as CSV");
        }
        return mark == 0x504B0304;
    }

    static Map<String, List<Line>> sheets(byte[] bytes, String file) {
        try {
            // Programs may write a workbook with no styles, which the library cannot be asked to read.
            boolean hasStyles = parts(bytes, file).stream().anyMatch(name -> name.contains("styles"));
            try (ReadableWorkbook workbook =
                    new ReadableWorkbook(new ByteArrayInputStream(bytes), new ReadingOptions(hasStyles, true))) {
                Map<String, List<Line>> sheets = new LinkedHashMap<>();
                Lines all = new Lines(file);
                for (Sheet sheet : workbook.getSheets()
                        .filter(each -> each.getVisibility() == SheetVisibility.VISIBLE)
                        .toList()) {
                    int before = all.toList().size();
                    try (Stream<Row> rows = sheet.openStream()) {
                        rows.forEach(row -> add(row, all));
                    }
                    sheets.put(
                            sheet.getName(),
                            List.copyOf(
                                    all.toList().subList(before, all.toList().size())));
                }
                return sheets;
            }
        } catch (InputException e) {
            throw e;
        } catch (IOException | RuntimeException e) {
            throw new InputException(file, "this is not an .xlsx workbook, or it is damaged; save it again, or as CSV");
        }
    }

    /** The names in the archive. Its size is checked by unpacking, since the sizes that it states may be false. */
    private static List<String> parts(byte[] bytes, String file) throws IOException {
        List<String> names = new ArrayList<>();
        long left = (long) MOST_UNPACKED_MEGABYTES << 20;
        try (ZipFile zip = ZipFile.builder().setByteArray(bytes).get()) {
            for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
                names.add(entry.getName());
                try (InputStream in = zip.getInputStream(entry)) {
                    left -= ByteStreams.exhaust(ByteStreams.limit(in, left + 1));
                }
                if (left < 0) {
                    throw new InputException(
                            file,
                            "unpacked, the workbook is larger than the limit of " + MOST_UNPACKED_MEGABYTES + " MB");
                }
            }
        }
        return names;
    }

    private static void add(Row row, Lines lines) {
        List<String> texts = new ArrayList<>();
        Set<Integer> typed = new HashSet<>();
        for (Cell cell : row) {
            if (cell != null && cell.getValue() instanceof BigDecimal number) {
                typed.add(texts.size());
                // A spreadsheet shows 15 digits, and saves 7.75 as 7.7499999999999991 if it was computed.
                texts.add(
                        isDate(cell)
                                ? cell.asDate().toLocalDate().toString()
                                : BigDecimal.valueOf(number.doubleValue())
                                        .round(new MathContext(15))
                                        .stripTrailingZeros()
                                        .toPlainString());
            } else if (cell != null && cell.getType() == CellType.FORMULA && cell.getValue() == null) {
                texts.add("=" + cell.getFormula());
            } else {
                texts.add(
                        cell == null
                                ? ""
                                : cell.getType() == CellType.ERROR
                                        ? Strings.nullToEmpty(cell.getRawValue())
                                        : cell.getText());
            }
        }
        lines.add(row.getRowNum(), texts, typed);
    }

    private static boolean isDate(Cell cell) {
        int id = Objects.requireNonNullElse(cell.getDataFormatId(), 0);
        return (id >= 14 && id <= 17)
                || id == 22
                || CharMatcher.anyOf("dyDY")
                        .matchesAnyOf(NOT_A_DATE_CODE
                                .matcher(Strings.nullToEmpty(cell.getDataFormatString()))
                                .replaceAll(""));
    }
}
