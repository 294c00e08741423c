package dev.ballast.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Made-up books, chains and curves in the shapes of real ones. In each table here, a slash between spaces ends a line. */
class DownloadsTest {
    private static final Path FAULTS = Path.of("src/test/resources/faults");
    private static final Path FILES = FAULTS.resolve("downloads");

    /** With no interest and a volatility of 0.2, Black's 1Y call and put are 13.589 and 3.589 at 90, and 4.292 and 14.292 at 110. */
    private static final String MARKET =
            "model: {type: black-scholes, spot: 100, volatility: 0.3}\nvaluation_date: 2026-06-30\n";

    @TempDir
    Path folder;

    private static Run run(Stream<Object> command, String... options) {
        return Run.of(Stream.of(command, Stream.of("--format", "json"), Stream.of(options))
                .flatMap(part -> part)
                .toArray());
    }

    private Path table(String lines) {
        return Run.write(folder, "table.csv", lines.replace(" / ", "\n") + "\n");
    }

    private Run fit(String quotes, String... options) {
        Path job = Run.write(folder, "job.yaml", MARKET);
        return run(Stream.of("calibrate", job, "--quotes", table(quotes), "--fit", "volatility"), options);
    }

    private Run book(String rows, String... options) {
        return run(Stream.of("price", Run.write(folder, "job.yaml", MARKET), "--book", table(rows)), options);
    }

    private Run bondOn(String curve, String... options) {
        table(curve);
        String job = MARKET + "discount: {curve: table.csv}\ntrades: [{type: bond, maturity: 1Y}]";
        return run(Stream.of("price", Run.write(folder, "job.yaml", job)), options);
    }

    private static JsonNode assertFits(Run run, int quotes) {
        JsonNode fit = run.json();
        assertThat(fit.at("/model/volatility").asDouble()).isCloseTo(0.2, within(5e-4));
        assertThat(fit.get("residuals")).hasSize(quotes);
        return fit;
    }

    private static double value(Run run) {
        assertThat(run.status()).as(run.err()).isZero();
        return run.json().at("/total/value").asDouble();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "chain-no-underlying",
                "chain-weekday",
                "chain-one-dead-quote",
                "surface-header",
                "surface-blank-tenor"
            })
    void aDownloadIsFitted(String name) {
        Run run = run(Stream.of(
                "calibrate",
                FILES.resolve("market.yaml"),
                "--quotes",
                FILES.resolve(name + ".csv"),
                "--fit",
                "volatility"));
        assertThat(assertFits(run, 3).get("warnings").toString().contains("csv:5"))
                .isEqualTo(name.contains("dead"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Expiry,Call Bid,Call Ask,Strike,Put Bid,Put Ask / 1Y,13.5,13.678,90,3.5,3.678 / 1Y,4.2,4.384,110,14.2,14.384",
                "Expiry,c_Last,c_Volume,Strike,p_Last,p_Volume / 1Y,13.589,7,90,3.589,8 / 1Y,4.292,9,110,14.292,3",
                "Expiry,Strike,Price (Put),Price (Call) / 1Y,90,3.589,13.589 / 1Y,110,14.292,4.292",
                "X (Index),Last: 100 / Expiration Date,Calls,Last Sale,Net,Bid,Ask,Volume,IV,Delta,Strike,Puts,Last Sale,Net,Bid,Ask,Volume,IV,Delta"
                        + " / 2027-06-30,X270630C90,13,0.1,13.5,13.7,5,0.2,0.7,90,X270630P90,3,0,3.5,3.7,8,0.2,-0.3"
                        + " / 2027-06-30,X270630C110,4,0.1,4.2,4.4,5,0.2,0.4,110,X270630P110,14,0,14.2,14.4,8,0.2,-0.6",
                "Expiry,Strike,Call,Put / 1Y,90,13.589,3.589 / 1Y,110,4.292,14.292",
                ",Calls,,,,Puts / Expiry,Bid,Ask,Vol,Strike,Bid,Ask,Vol / 1Y,13.5,13.678,40,90,3.5,3.678,55 / 1Y,4.2,4.384,12,110,14.2,14.384,31",
                "Expiry,Mid,Strike,Mid / 1Y,3.589,90,13.589 / 1Y,14.292,110,4.292",
                "Expiry,Mid,Strike,Mid.1 / 1Y,4.292,110,14.292 / 1Y,13.589,90,3.589",
                "Expiry,Calls,IV,Strike,Puts,IV / 1Y,XC90,20,90,XP90,20 / 1Y,XC110,20,110,XP110,20"
            })
    void callsAndPutsSideBySideAreBothRead(String chain) {
        assertFits(fit(chain), 4);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Underlying,Expiry,Strike,Type,Last,Open Int / SPX,1Y,90,P,3.589,77 / SPX,1Y,110,C,4.292,12",
                ",contractSymbol,lastTradeDate,strike,lastPrice,bid,ask,percentChange,openInterest,impliedVolatility,contractSize,currency,expiration,optionType"
                        + " / 0,X270630P90,2026-06-29 19:59:00+00:00,90,3,3.5,3.7,1.5,12,0.2,REGULAR,USD,2027-06-30,puts"
                        + " / 1,X270630C110,2026-06-12 14:02:00+00:00,110,4,4.2,4.4,0,7,0.2,REGULAR,USD,2027-06-30,calls",
                "Expiry,Strike,C/P,Bid,Ask / 1Y,90,P,3.5,3.678 / 1Y,110,C,4.2,4.384 / 1Y,200,C,0,0 / 1Y,210,C,-,-",
                "Expiry,Strike,Ask,IV / 1Y,90,3.7,20 / 1Y,110,4.4,20 / 1Y,120,0,50.0005 / 1Y,130,1,0 / 2026-01-02,90,1,30",
                "Tenor,Expiry Date,Strike,Vol / 1Y,,90,0.2 / 2Y,2027-06-30,110,0.2 / Total,,200,0.4"
            })
    void aChainIsReadAsItComes(String chain) {
        assertFits(fit(chain), 2);
    }

    @Test
    void aFewStaleQuotesAreLeftOutButNotMany() {
        String chain = "Type,Expiry,Strike,Mid / C,1Y,50,20";
        Run run = fit(chain + " / C,1Y,110,4.292".repeat(9));
        assertThat(assertFits(run, 9).get("warnings").toString()).contains("left out", "table.csv:2");
        assertThat(fit(chain + " / C,1Y,110,4.292".repeat(3)).status()).isEqualTo(2);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "Expiry,Strike,Sigma / 1Y,90,0.2|--map 'volatility=|volatility=Sigma",
                "Expiry,X,IV / 1Y,90,0.2|--map 'strike=|strike=X",
                "DTE,Strike,IV / 365,90,0.2|--map 'maturity=|maturity=DTE:days",
                "Expiry,Strike,Kind,Mid / 1Y,90,P,3.589|--map 'option=|option=Kind",
                "Type,Underlying,Expiry,Strike,Px / put,s,1Y,90,358.9|--map 'quote=|quote=Px:0.01",
                "Expiry,Strike,Mid,Mid / 1Y,90,13.589,3.589|--map 'call_quote=#3'|put_quote=#4"
            })
    void aMissingFieldIsNamedAndCanBeMapped(String chain, String advice, String mapping) {
        assertThat(fit(chain).err()).contains(advice);
        assertFits(fit(chain, "--map", mapping), 1);
    }

    @ParameterizedTest
    @CsvSource({"Style,American", "Payoff Kind,Digital", "Shift,2", "Put Strike,95", "Price Scale,100"})
    void aChainOfOtherOptionsIsRefused(String column, String cell) {
        assertThat(fit("Expiry,Strike,Type,Mid," + column + " / 1Y,90,P,3.589," + cell)
                        .err())
                .contains("--ignore-column '" + column + "'");
    }

    @Test
    void aRepeatedFaultIsToldOnce() {
        String rows = "Type,Expiry,Strike,IV / C,soon,90,0.2 / C,later,95,0.2 / C,soon,99,0.2 / C,1Y,high,0.2";
        for (Run run : new Run[] {fit(rows), book(rows)}) {
            assertThat(run.err()).containsOnlyOnce("must be a time").contains("lines 3, 4", "'high'");
        }
    }

    @ParameterizedTest
    @CsvSource({"book-no-type,1000,-2000,3000", "book-notional-currency,25000,50000,75000"})
    void aBookOfEuropeanOptionsIsPriced(String name, double first, double second, double third) {
        JsonNode results = run(Stream.of("price", FILES.resolve("market.yaml"), "--book", FILES.resolve(name + ".csv")))
                .results();
        double[] notionals = {first, second, third};
        for (int i = 0; i < notionals.length; i++) {
            assertThat(results.get(i).get("value").asDouble()
                            / results.get(i).get("price").asDouble())
                    .isCloseTo(notionals[i], within(1e-6));
        }
        // Black and Scholes, for 46 days.
        assertThat(results.at("/0/price").asDouble()).isCloseTo(7.35218, within(1e-4));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Put/Call,Strike,Expiry,USDNotional / P,100,1Y,10",
                "Type,Strike,Expiry,Tenor,Notional / put,100,,1Y,10",
                "Type,Strike,Tenor,Trade Date,Notional / put,100,1Y,2026-06-30,10",
                "Type,Strike,Expiry,Trade Date,Notional / put,100,2027-06-30,2026-01-02,10",
                ",Type,Strike,Expiry,Notional,Cost Centre,MtM (USD),Spot Price,DV01,Live / 7,put,100,1Y,10,4711,118.2,99.5,3,1"
            })
    void aBookHasOneSensibleReading(String rows) {
        // At the money, a put is worth 100 (2 N(0.15) - 1).
        assertThat(value(book(rows))).isCloseTo(119.2354, within(1e-3));
    }

    @ParameterizedTest
    @CsvSource({
        "Tick Value,12.5",
        "Price per Point,25",
        "Faktor,0.5",
        "Lower Limit,80",
        "Start Time,0.25",
        "Mult,x100",
        "Anzahl,(3)",
        "Structure,Digital",
        "Booked,2026-01-02"
    })
    void whatCouldChangeAValueStopsItsRow(String column, String cell) {
        String rows = "Put/Call,Strike,Expiry," + column + " / P,100,1Y," + cell;
        assertThat(book(rows).results().at("/0/error").asText()).contains("column " + column);
        assertThat(value(book(rows, "--ignore-column", column))).isCloseTo(11.92354, within(1e-4));
    }

    @ParameterizedTest
    @CsvSource({"tenor.csv,Trade Date", "point-value.csv,Point Value"})
    void aDesksRowFailsAtItsColumn(String name, String column) {
        Path desk = FAULTS.resolve("desk");
        Run run = run(Stream.of("price", desk.resolve("market.yaml"), "--book", desk.resolve(name)));
        assertThat(run.results().at("/0/error").asText()).contains("column " + column);
    }

    @Test
    void severalAssetsAreNotTakenForTheOne() {
        assertThat(book("Ticker,Type,Strike,Expiry / AAA,put,100,1Y / BBB,put,100,1Y")
                        .err())
                .contains("--map 'underlying=");
    }

    @Test
    void aColumnOfSubtotalsIsNotCalledUnread() {
        assertThat(book("Desk,Type,Expiry / FX,bond,1Y", "--by", "desk").out()).doesNotContain("not read");
        assertThat(book("Desk,Trader,Type,Expiry / FX,AB,bond,1Y", "--by", "Desk")
                        .out())
                .contains("not read: Trader.");
    }

    @ParameterizedTest
    @CsvSource({"curve-named,0.9431", "curve-wide,0.936131"})
    void aDownloadedCurveDiscounts(String name, double price) {
        assertThat(value(run(Stream.of("price", FILES.resolve(name + ".yaml")))))
                .isCloseTo(price, within(1e-6));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Tenor,ESTR Zero Rate (%),Days / 1Y,2,365",
                "Tenor,ZeroRate_6M / 1Y,0.02",
                "Spot rates,6M,1Y / 20260630,1.9,2",
                "Zero-coupon yields / Date,6 Mo,1 Yr / 06/30/2026,1.9,2 / 06/29/2026,3,3",
                "Spot curve / months:,6,12 / 29 Jun 26,3,3 / 30 Jun 26,,2"
            })
    void aCurveHasOneSensibleReading(String curve) {
        assertThat(value(bondOn(curve))).isCloseTo(Math.exp(-0.02), within(1e-14));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "Tenor,Annual Zero Rate / 1Y,2%|--map",
                "Tenor,Zero Rate bp OIS / 1Y,2|--map",
                "Tenor,Forward Discount Factor / 1Y,0.9|--map",
                "Tenor,OIS DF,Libor DF / 1Y,0.9,0.8|Libor DF",
                "Tenor,Zero Rate,Add-on / 1Y,2%,0.5%|Add-on",
                "Date,6 Mo,1 Yr / 2026-06-30,1.9,2|par yields",
                "Spot curve / Date,6M,1Y / 2026-06-30,0.1,0.2|no unit",
                "Spot curve / Date,6,12 / 2026-06-30,2,2|years or months",
                "Spot curve / Date,6M,1Y / 2026-06-29,2,2|no curve for the valuation date"
            })
    void aCurveInDoubtIsRefused(String curve, String cause) {
        Run run = bondOn(curve);
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains(cause);
    }

    @Test
    void aMappingSaysWhatAHistoryOfCurvesHolds() {
        assertThat(value(bondOn("Date,6M,1Y / 2026-06-30,190,200", "--map", "rate=#1:bp")))
                .isCloseTo(Math.exp(-0.02), within(1e-14));
        assertThat(value(bondOn("Date,6M,1Y / 2026-06-30,0.99,0.98", "--map", "factor=#1")))
                .isCloseTo(0.98, within(1e-14));
    }
}
