package dev.ballast.cli;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.collect.Streams;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.DataFormatter;
import org.apache.poi.ss.usermodel.Sheet;
import org.apache.poi.xssf.usermodel.XSSFSheet;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The workbook, the page and the notes, as a desk reads them. */
class DeskOutputsTest {
    private static final String MARKET = """
            model: {type: cir, kappa: 0.5, theta: 0.04, sigma: 0.3, x0: 0.03}
            valuation_date: 2026-06-30
            method: {tolerance: 0.002}
            """;
    private static final String BOOK = """
            Trade ID;Type;Underlying;Strike;Expiry;Notional;Account;Premium;Theta
            007;call;x;3,5%;30.06.2027;EUR 2,5m;0012;1.234,50;4
            b;put;x;0,04;6M;-1.000;1234567890123456789;;
            b;put;x;0,05;6M;1;;;
            """;
    private static final String HEADER = "id,type,underlying,strike,maturity";
    private static final String ROW = "a,call,x,0.03,1";

    @TempDir
    Path folder;

    private Run price(String book, Object... more) {
        Path market = Run.write(folder, "market.yaml", MARKET);
        return Run.of(Stream.concat(
                        Stream.of("price", market, "--book", Run.write(folder, "book.csv", book)), Stream.of(more))
                .toArray());
    }

    private XSSFWorkbook workbook(String book, Object... more) throws IOException {
        Path file = folder.resolve("out.xlsx");
        Run run = price(
                book,
                Stream.concat(Stream.of(more), Stream.of("--output", file)).toArray());
        assertThat(file).as(run.err()).exists();
        try (InputStream bytes = Files.newInputStream(file)) {
            return new XSSFWorkbook(bytes);
        }
    }

    private static List<String> header(Sheet sheet) {
        return Streams.stream(sheet.getRow(0)).map(Cell::getStringCellValue).toList();
    }

    private static Cell cell(Sheet sheet, int row, String column) {
        return sheet.getRow(row).getCell(header(sheet).indexOf(column));
    }

    private static double number(Sheet sheet, int row, String column) {
        return cell(sheet, row, column).getNumericCellValue();
    }

    @Test
    void theSheetOfPricesStartsWithTheBookAndHasAFilter() throws IOException {
        try (XSSFWorkbook sheets = workbook(BOOK)) {
            XSSFSheet prices = sheets.getSheetAt(0);
            assertThat(header(prices)).startsWith("Trade ID", "Type", "Underlying", "Strike", "Expiry", "Notional");
            assertThat(number(prices, 1, "Strike")).isEqualTo(0.035);
            assertThat(number(prices, 1, "Notional")).isEqualTo(2.5e6);
            assertThat(number(prices, 1, "Premium")).isEqualTo(1234.5);
            assertThat(number(prices, 2, "Notional")).isEqualTo(-1000);
            assertThat(cell(prices, 1, "Expiry").getLocalDateTimeCellValue().toLocalDate())
                    .isEqualTo(LocalDate.of(2027, 6, 30));
            assertThat(Stream.of("Trade ID", "Strike", "Expiry", "Notional", "Account")
                            .map(name -> new DataFormatter(Locale.US).formatCellValue(cell(prices, 1, name))))
                    .containsExactly("007", "3.5%", "2027-06-30", "EUR 2,500,000", "0012");
            assertThat(cell(prices, 2, "Expiry").getStringCellValue()).isEqualTo("6M");
            assertThat(cell(prices, 2, "Account").getStringCellValue()).isEqualTo("1234567890123456789");
            assertThat(cell(prices, 3, "error").getStringCellValue()).contains("repeated");
            assertThat(number(prices, 3, "Strike")).isEqualTo(0.05);
            assertThat(prices.getCTWorksheet().getAutoFilter().getRef())
                    .isEqualTo("A1:" + cell(prices, 3, "day_count").getAddress());
        }
    }

    @Test
    void aUnitInTheHeaderIsNotAppliedTwice() throws IOException {
        try (XSSFWorkbook sheets = workbook(HEADER + ",Notional (m),Buy/Sell\n" + ROW + ",5,Sell")) {
            assertThat(header(sheets.getSheetAt(0))).containsOnlyOnce("id").doesNotContain("id (book)");
            assertThat(number(sheets.getSheetAt(0), 1, "Notional (m)")).isEqualTo(5);
            assertThat(number(sheets.getSheetAt(0), 1, "signed notional")).isEqualTo(-5e6);
        }
    }

    @Test
    void aWordHasOneMeaningAcrossTheSheets() throws IOException {
        try (XSSFWorkbook sheets = workbook(BOOK, "--greeks", "--scenario", "theta=0.05")) {
            Sheet prices = sheets.getSheet("Prices");
            for (String greek : List.of("theta", "d/d theta", "delta")) {
                assertThat(number(prices, 1, greek)).isNotZero().isEqualTo(number(sheets.getSheet("Greeks"), 1, greek));
            }
            assertThat(header(prices)).contains("Theta (book)").doesNotHaveDuplicates();
            assertThat(header(sheets.getSheet("Total"))).doesNotContain("rmse", "bias", "std_error");
            Sheet scenarios = sheets.getSheet("Scenarios");
            assertThat(header(scenarios)).startsWith("scenario theta");
            String change = "change in value at theta=0.05";
            assertThat(header(sheets.getSheet("Prices")))
                    .contains("x1", "parameter_theta", "time_decay bias", "change at theta=0.05");
            assertThat(number(prices, 1, change) + number(prices, 2, change))
                    .isCloseTo(number(scenarios, 1, "change"), within(0.1 * number(scenarios, 1, "change +/- 95%")));
        }
        assertThat(price(BOOK, "--greeks", "--format", "csv").out()).contains(",theta,", ",time_decay,");
    }

    @Tag("slow")
    @Test
    void aBookTooWideForAWorkbookIsRefusedBeforeTheRun() {
        String book = IntStream.range(0, 17_000).mapToObj(i -> ",remark " + i).collect(joining("", HEADER, "\n" + ROW));
        Path file = folder.resolve("wide.xlsx");
        Path checkpoint = folder.resolve("run.ckpt");
        Run run = price(book, "--output", file, "--checkpoint", checkpoint);
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains("the book's columns", "16384", "CSV");
        assertThat(file).doesNotExist();
        assertThat(checkpoint).doesNotExist();
    }

    @Tag("slow")
    @Test
    void thePageHasAReasonInItsRowAndTheLevelsLast() throws IOException {
        Path page = folder.resolve("page.html");
        price(BOOK, "--greeks", "--scenario", "theta=0.05", "--by", "Type", "--report", page);
        assertThat(Files.readString(page))
                .containsPattern("<td>failed</td><td class=\"reason\"[^>]*>[^<]*is repeated")
                .containsSubsequence(
                        "<h2>Prices",
                        "<h2>Subtotals",
                        "<h2>Greeks",
                        "<h2>Scenarios",
                        "Change in total value",
                        "Samples by level");
        price(HEADER + "\na,call,x,high,1", "--report", page);
        assertThat(Files.readString(page)).containsPattern("<td>failed</td><td>[^<]*strike");
    }

    @Tag("slow")
    @Test
    void onlyJsonAndAStudySayThatNoTheoremCoversARun() throws IOException {
        String book = HEADER + "\n" + ROW;
        JsonNode result =
                price(book, "--scheme", "euler", "--format", "json").results().get(0);
        assertThat(result.get("warnings").toString()).contains("No theorem");
        Path page = folder.resolve("page.html");
        assertThat(price(book, "--scheme", "euler", "--report", page).out())
                .contains(" ok ")
                .doesNotContain("theorem");
        assertThat(Files.readString(page)).doesNotContain("theorem");
        assertThat(price(book, "--scheme", "euler", "--format", "csv").out()).doesNotContain("theorem");
        try (XSSFWorkbook sheets = workbook(book, "--scheme", "euler")) {
            assertThat(sheets.getSharedStringSource().getSharedStringItems())
                    .noneMatch(text -> text.getString().contains("theorem"));
        }
        assertThat(Run.of(
                                "study",
                                folder.resolve("market.yaml"),
                                "--book",
                                folder.resolve("book.csv"),
                                "--scheme",
                                "euler",
                                "--level-samples",
                                500,
                                "--tolerances",
                                0.01)
                        .out())
                .contains("No theorem");
    }
}
