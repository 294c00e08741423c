package dev.ballast.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.stream.IntStream;
import org.apache.poi.ss.usermodel.CellStyle;
import org.apache.poi.ss.usermodel.Row;
import org.apache.poi.ss.usermodel.Sheet;
import org.apache.poi.ss.usermodel.Workbook;
import org.apache.poi.ss.util.CellRangeAddress;
import org.apache.poi.xssf.streaming.SXSSFWorkbook;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Workbooks from several writers are read as a spreadsheet shows them. */
class WorkbookTest {
    private static final Path STORED = Path.of("src/test/resources/workbooks");

    @TempDir
    Path folder;

    private static Run price(Path book) {
        return Run.of("price", STORED.resolve("market.yaml"), "--book", book, "--format", "json", "--tolerance", 0.02);
    }

    private double clean(String row) {
        return price(Run.write(folder, "clean.csv", "type,underlying,strike,maturity,notional\n" + row))
                .results()
                .at("/0/value")
                .asDouble();
    }

    @ParameterizedTest
    @CsvSource({
        "first-sheet, 1",
        "formula-empty-string, 1",
        "iso-date-cell, 1",
        "builtin-format-31, 1",
        "padding-format, 1000000"
    })
    void aStoredOneGivesTheCleanResult(String name, int notional) {
        Run run = price(STORED.resolve(name + ".xlsx"));
        assertThat(run.status()).as(run.err()).isZero();
        assertThat(run.results().at("/0/value").asDouble()).isEqualTo(clean("call,x1,0.1,1," + notional));
    }

    @Test
    void aFailedLookupOrAFormulaThatWasNeverCalculatedStopsItsRow() {
        Run lookup = price(STORED.resolve("lookup-na.xlsx"));
        assertThat(lookup.results().findValuesAsText("status")).containsExactly("ok", "failed");
        assertThat(lookup.err()).contains("column lower", "#N/A");
        assertThat(price(STORED.resolve("formula-never-calculated.xlsx"))
                        .results()
                        .at("/0/error")
                        .asText())
                .contains("column strike", "never calculated");
    }

    /** One writer shares its strings and the other writes them in line; one counts days from 1904. */
    @ParameterizedTest
    @CsvSource({
        "false, false, d-mmm-yy",
        "true, false, '[$-F800]dddd, mmmm dd, yyyy'",
        "false, true, yyyy-mm-dd hh:mm:ss.000"
    })
    void oneFromAnotherLibraryDoesToo(boolean isStreamed, boolean from1904, String dateFormat) throws IOException {
        Path file = folder.resolve("book.xlsx");
        XSSFWorkbook plain = new XSSFWorkbook();
        plain.getCTWorkbook().getWorkbookPr().setDate1904(from1904);
        try (Workbook book = isStreamed ? new SXSSFWorkbook(plain) : plain;
                OutputStream out = Files.newOutputStream(file)) {
            book.createSheet("Cover").createRow(0).createCell(0).setCellValue("type");
            Sheet sheet = book.createSheet("Trades");
            texts(sheet.createRow(1), "Product", "Underlying", "Strike", "Expiry Date", "Notional (USD)", "B/S");
            for (int number = 2; number <= 3; number++) {
                Row row = sheet.createRow(number);
                texts(row, "call", "x1");
                row.createCell(2).setCellValue(0.1);
                row.getCell(2).setCellStyle(style(book, "0.0%"));
                row.createCell(3).setCellValue(LocalDate.of(2027, 6, 30));
                row.getCell(3).setCellStyle(style(book, dateFormat));
                row.createCell(4).setCellValue(2500);
                row.getCell(4).setCellStyle(style(book, "#,##0 \"USD\";[Red]-#,##0"));
            }
            sheet.getRow(2).createCell(5).setCellValue("Sell");
            sheet.addMergedRegion(new CellRangeAddress(2, 3, 5, 5));
            book.write(out);
        }
        Run run = price(file);
        assertThat(run.status()).as(run.err()).isZero();
        assertThat(run.json().at("/total/value").asDouble()).isEqualTo(2 * clean("call,x1,0.1,1,-2500"));
    }

    private static void texts(Row row, String... texts) {
        IntStream.range(0, texts.length).forEach(i -> row.createCell(i).setCellValue(texts[i]));
    }

    private static CellStyle style(Workbook book, String format) {
        CellStyle style = book.createCellStyle();
        style.setDataFormat(book.createDataFormat().getFormat(format));
        return style;
    }
}
