package dev.ballast.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A unit in a title, a row of the header or a number format is understood, or stops the reading. */
class UnitsTest {
    private static final Path STORED = Path.of("src/test/resources/faults/workbooks");
    private static final String MARKET =
            "model: {type: black-scholes, spot: 100, volatility: 0.3}\nvaluation_date: 2026-06-30\n";

    @TempDir
    private Path folder = Path.of("");

    private Path table(String rows) {
        return Run.write(folder, "table.csv", rows.replace(" / ", "\n") + "\n");
    }

    private Run run(String command, String job, Object... more) {
        return Run.of(Stream.concat(
                        Stream.of(command, Run.write(folder, "job.yaml", MARKET + job), "--format", "json"),
                        Stream.of(more))
                .toArray());
    }

    private static double value(Run run) {
        assertThat(run.status()).as(run.err() + run.out()).isZero();
        return run.results().get(0).get("value").asDouble();
    }

    private static Run stored(String book) {
        return Run.of("price", STORED.resolve("market.yaml"), "--book", STORED.resolve(book), "--format", "json");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"format-millions.xlsx", "title-unit.csv", "two-row-header-unit-above.xlsx", "crlf-header.xlsx"})
    void aStoredBookHasANotionalOfFiveMillion(String name) {
        Run run = stored(name);
        assertThat(value(run) / run.results().at("/0/price").asDouble()).isCloseTo(5e6, within(1e-3));
    }

    @Test
    void aPercentSignThatAFormatAddsAsTextCounts() {
        assertThat(value(Run.of("price", STORED.resolve("format-percent.yaml"), "--format", "json")))
                .isCloseTo(Math.exp(-0.0015), within(1e-12));
    }

    @Test
    void escapedCharactersAreDecodedOnce() {
        Run run = stored("crlf-cell.xlsx");
        assertThat(run.status()).as(run.err()).isZero();
        assertThat(run.results().findValuesAsText("id")).containsExactly("a", "b_x0041_");
    }

    private Path workbook(String header, double number, String format, String comment) throws IOException {
        Path file = folder.resolve("book.xlsx");
        try (OutputStream out = Files.newOutputStream(file);
                Workbook book = new Workbook(out, "test", null)) {
            Worksheet sheet = book.newWorksheet("Trades");
            List<String> names = List.of("type", "maturity", header, "Comment");
            IntStream.range(0, names.size()).forEach(k -> sheet.value(0, k, names.get(k)));
            sheet.value(1, 0, "bond");
            sheet.value(1, 1, 1);
            sheet.value(1, 2, number);
            sheet.style(1, 2).format(format).set();
            sheet.value(1, 3, comment);
        }
        return file;
    }

    /** JDK 24 lowered its limit on entities to 100,000 characters. */
    @Test
    void aWorkbookMayHoldAnyNumberOfAmpersands() throws IOException {
        assertThat(value(run("price", "", "--book", workbook("Notional", 5, "0", "&".repeat(150_000)))))
                .isEqualTo(5);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Notional     | 5    | 0.0" mn"                           | 5e6
            Notional     | 5    | 0\\k                               | 5e3
            Notional     | 5    | 0" Mio. €"                         | 5e6
            Notional     | 5    | "TEUR "0                           | 5e3
            Notional     | 5    | General" bn"                       | 5e9
            Notional     | -5   | 0" m EUR";(0)                      | -5e6
            Notional     | 5e6  | 0.0,,"m"                           | 5e6
            Notional     | 5e3  | 0.0,"m"                            | 5e6
            Notional     | 5e6  | #,##0,                             | 5e6
            Notional (k) | 5e6  | #,##0,                             | 5e6
            Notional (m) | 5e6  | #,##0,,.0                          | 5e6
            Notional (m) | 5    | #,##0.0" USD"                      | 5e6
            Notional     | 5e3  | [>=1000000]0,,"m";[>=1000]0,"k";0  | 5e3
            Notional     | 5    | [>=1000000]0,,"m";[>=1000]0,"k";0  | 5
            """)
    void aFormatsUnitIsAppliedOnce(String header, double number, String format, double notional) throws IOException {
        assertThat(value(run("price", "", "--book", workbook(header, number, format, ""))))
                .isEqualTo(notional);
    }

    @Test
    void aFormatThatDisagreesWithItsHeaderStopsTheRow() throws IOException {
        Run run = run("price", "", "--book", workbook("Notional (m)", 5e3, "#,##0,", ""));
        assertThat(run.err()).contains("thousands", "--map");
        assertThat(run.status()).isNotZero();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            All amounts in thousands / type,maturity,Notional / bond,1,5               | 5e3
            Book at 30 June 2026 (EUR m) / type,maturity,Notional / bond,1,5           | 5e6
            EUR '000 / type,maturity,Notional / bond,1,5                               | 5e3
            US$ m / type,maturity,Notional / bond,1,5                                  | 5e6
            Notional (M) / type,maturity,Notional / bond,1,5                           | 5e6
            ,,M / type,maturity,Notional / bond,1,5                                    | 5e6
            MM desk, BN Bank / type,maturity,Notional / bond,1,5                       | 5
            Units:,$mm / type,maturity,Notional / bond,1,5                             | 5e6
            Notional in TEUR / type,maturity,Amount / bond,1,5                         | 5e3
            Quantities x 1000 / type,maturity,Quantity / bond,1,5                      | 5e3
            ,,USD m / type,maturity,Notional / bond,1,5                                | 5e6
            ,,m,k / type,maturity,Notional,MtM / bond,1,5,7                            | 5e6
            ,,,USD m / type,maturity,Notional,MtM / bond,1,5,7                         | 5
            type,maturity,Notional / -,years,USD bn / bond,1,5                         | 5e9
            type,maturity,Notional (Mio. EUR) / bond,1,5                               | 5e6
            type,maturity,Notional (kUSD) / bond,1,5                                   | 5e3
            Notionals in millions / type,maturity,Notional (m) / bond,1,5              | 5e6
            Notionals in millions / type,maturity,Notional / bond,1,5k                 | 5e3
            MtM in thousands; notional in millions / type,maturity,Notional,MtM / bond,1,5,7 | 5e6
            MtM in thousands / type,maturity,Notional,MtM / bond,1,5,7                 | 5
            Desk B: 3M book at 99% and +10 bp / type,maturity,Notional / bond,1,5      | 5
            Limit of USD 5 million or 10,000 lots / type,maturity,Notional / bond,1,5  | 5
            """)
    void aBooksCaptionsAreUnderstood(String rows, double notional) {
        assertThat(value(run("price", "", "--book", table(rows)))).isEqualTo(notional);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Exposures in millions / type,maturity,Notional / bond,1,5               | Notional=Notional
            Notionals in millions / type,maturity,Notional (k) / bond,1,5           | Notional (k)=Notional (k)
            Notional in hundreds / type,maturity,Notional / bond,1,5                | Notional=Notional
            Rates in % / type,underlying,strike,maturity / call,s,90,1              | strike=strike
            Strikes in % of forward / type,underlying,strike,maturity / call,s,90,1 | strike=strike
            """)
    void aDoubtfulOneStopsTheRowWithACureThatWorks(String rows, String mapping) {
        Run run = run("price", "", "--book", table(rows));
        assertThat(run.status()).isNotZero();
        assertThat(run.err()).contains("table.csv:1", "--map '" + mapping + ":1'");
        assertThat(run("price", "", "--book", table(rows), "--map", mapping + ":1")
                        .status())
                .isZero();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "type,underlying,Strike (K),maturity / call,s,90,0.5",
                "type,underlying,strike,Maturity (m) / call,s,90,6",
                "Maturities in months / type,underlying,strike,maturity / call,s,90,6"
            })
    void aLetterMeansWhatItsColumnAllows(String rows) {
        String maturity = rows.endsWith("6") ? "6M" : "0.5";
        double clean =
                value(run("price", "", "--book", table("type,underlying,strike,maturity / call,s,90," + maturity)));
        assertThat(value(run("price", "", "--book", table(rows)))).isEqualTo(clean);
    }

    private Run bond(String curve) {
        table(curve);
        return run("price", "discount: {curve: table.csv}\ntrades: [{type: bond, maturity: 1}]\n");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "EUR zero curve as of 30 June 2026 (%) / tenor,zero rate / 1Y,0.15",
                "Rates in basis points / tenor,zero rate / 1Y,15",
                "Percent per annum / tenor,zero rate / 1Y,0.15",
                "tenor,zero rate / months,bp / 12,15",
                "tenor,zero rate (% p.a.) / 1Y,0.15",
                "Continuously compounded / tenor,zero rate / 1Y,0.15%"
            })
    void aCurvesCaptionsAreUnderstood(String rows) {
        assertThat(value(bond(rows))).isCloseTo(Math.exp(-0.0015), within(1e-12));
    }

    @ParameterizedTest
    @ValueSource(strings = {"annually compounded", "Compounding:,Semi-annual", "simple interest"})
    void aCurveWithOtherCompoundingIsRefusedUnlessItGivesFactors(String title) {
        assertThat(bond(title + " / tenor,zero rate / 1Y,4%").err()).contains("table.csv:1", "continuous");
        assertThat(value(bond(title + " / tenor,discount factor / 1Y,0.96"))).isCloseTo(0.96, within(1e-12));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Vols in % / Strike,Expiry,Vol / 100,1Y,20        | --seed=1
            in percent / Strike,Expiry,Vol / 100,1Y,20       | --seed=1
            Volatilities in bp / Strike,1Y / 100,2000        | --seed=1
            Strike,1Y / 100,2000                             | --map=volatility=*:bp
            """)
    void soAreThoseOfQuotes(String rows, String option) {
        Run run = run("calibrate", "", "--quotes", table(rows), "--fit", "volatility", option);
        assertThat(run.json().at("/model/volatility").asDouble()).isCloseTo(0.2, within(1e-3));
    }

    private Run past(String rows) {
        return run(
                "price",
                "trades: [{type: asian, option: call, underlying: s, strike: 0, maturity: 2026-07-01, fixings: [2026-06-01]}]\n",
                "--fixings",
                table(rows));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Date,Close (%) / 2026-06-01,9000",
                "Date,Close in thousands / 2026-06-01,0.09",
                "Date,Series B / 2026-06-01,90",
                "Date,BP Close / 2026-06-01,90",
                "Ticker,BP / Date,s / 2026-06-01,90",
                "Date,RatePct / 2026-06-01,9000",
                "Date,s / Datum,in % / 2026-06-01,9000",
                "Date,3 M / 2026-06-01,90",
                "Frequency:,M / Date,s / 2026-06-01,90",
                "Unit:,Index,Percent:_Per_Year / Date,s,other / 2026-06-01,90,4",
                "Unit:,Index,Percent:_Per_Year / Date,other,s / 2026-06-01,4,9000",
                "Multiplier:,1000 / Date,s / 2026-06-01,0.09",
                "Date,s,Unit / 2026-06-01,9000,Percent",
                "Date,s / 2026-06-01,9000 / Note: values are in per cent.",
                "Date,s / Mon 01/06/2026,90",
                "Date,s / Mon 06/01/2026,90",
                "Date,s / \"Monday, June 1, 2026\",90",
                "Date,s / 2026-06-01 (Mon),90",
                "Date,s / Mon Jun 01 2026 16:00:00,90"
            })
    void soAreThoseOfFixingsAndDatesWithAWeekday(String rows) {
        assertThat(value(past(rows))).isCloseTo(90, within(1e-9));
    }

    @Test
    void aUnitThatIsNotConvertedStopsTheReading() throws IOException {
        assertThat(past("Date,Close in hundreds / 2026-06-01,0.9").err()).contains("Close in hundreds:UNIT");
        assertThat(run("price", "", "--book", workbook("Notional", 5, "0\" hundreds\"", ""))
                        .err())
                .contains("'5 hundreds'");
    }

    @Test
    void aWrongWeekdayIsAnError() {
        assertThat(past("Date,s / Tue 2026-06-01,90").err()).contains("table.csv:2", "monday");
    }

    private double start(String title, String... options) {
        String rows = IntStream.range(0, 40)
                .mapToObj(day -> LocalDate.of(2026, 1, 1).plusDays(day) + "," + (4 + (day * 7 % 13 + day % 20) / 100.0))
                .collect(Collectors.joining(" / ", title + " / Date,Rate / ", " / 2026-02-10,4.1"));
        Run run = Run.of(Stream.concat(Stream.of("estimate", table(rows), "--format=json"), Stream.of(options))
                .toArray());
        return run.json().at("/model/x0").asDouble();
    }

    @Test
    void anEstimateAppliesAUnitOnceOrKeepsThatOfItsBand() {
        assertThat(start("in percent", "--type=cir")).isCloseTo(0.041, within(1e-12));
        assertThat(start("in percent", "--type=cir", "--scale=0.01")).isCloseTo(0.041, within(1e-12));
        assertThat(start("in percent", "--type=cir", "--scale=1")).isCloseTo(4.1, within(1e-12));
        assertThat(start("in percent", "--type=jacobi", "--lower=3", "--upper=5"))
                .isCloseTo(4.1, within(1e-12));
        assertThat(start("in percent", "--type=jacobi", "--lower=3%", "--upper=5%"))
                .isCloseTo(0.041, within(1e-12));
    }
}
