package dev.ballast.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Whatever in a book could change a value is understood, or stops its row. */
class DeskBookTest {
    private static final Path DESK = Path.of("src/test/resources/desk");

    @TempDir
    Path folder;

    private static Run price(Path book, Object... options) {
        return Run.of(Stream.concat(
                        Stream.of("price", DESK.resolve("market.yaml"), "--book", book, "--format", "json"),
                        Arrays.stream(options))
                .toArray());
    }

    /** A bond with no discounting is worth its notional. Semicolons part the further cells. */
    private Run bond(String header, String row, Object... options) {
        return price(
                Run.write(
                        folder,
                        "book.tsv",
                        ("id;type;maturity;" + header + "\na;bond;2027-03-15;" + row + "\n").replace(';', '\t')),
                options);
    }

    @Test
    void aSoldTradeCancelsABoughtOne() {
        Run run = price(DESK.resolve("buy-sell.csv"));
        assertThat(run.status()).isZero();
        assertThat(run.results().at("/0/value").asDouble()).isPositive();
        assertThat(run.json().at("/total/value").asDouble()).isZero();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "Direction;notional|Short;5|-5",
                "Long/Short;notional|L;5|5",
                "B/S;notional|S;5|-5",
                "side;notional|Sell;5|-5",
                "BuySell;notional|SELL;(5)|-5",
                "Direction|Sell|-1",
                "Quantity|-300|-300",
                "Qty;Side|3k;Sold|-3000",
                "Position|-2.5M|-2500000",
                "Amount|750k|750000",
                "Nominal|USD 1,250,000|1250000",
                "Notional (EUR)|1bn|1e9",
                "Notional USD|(2m)|-2e6",
                "Notional ('000)|250|250000",
                "Notional (EUR m)|2.5|2500000",
                "notional;Notional (USD)|7;9|7",
                "notional;Quantity|7;1|7",
                "notional;Tenor|7;9M|7",
                "notional;Rebate;Exercise;Multiplier|7;0;European;1|7",
                "notional;Premium Amount;Desk;Strike Source|7;3;FX;WMR|7",
                "notional;Expiry Date;Settlement Date|7;15-Mar-2027;2026-07-02|7",
                "notional;lower|7;#N/A|7"
            })
    void aSizeIsReadInItsUsualSpellings(String header, String row, double value) {
        Run run = bond(header, row);
        assertThat(run.status()).as(run.err()).isZero();
        assertThat(run.results().at("/0/value").asDouble()).isEqualTo(value);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "Barrier|7.8|Barrier",
                "Rebate|5|Rebate",
                "Exercise|American|Exercise",
                "KO Level|7.8|KO Level",
                "Participation|80%|Participation",
                "Status|Cancelled|Status",
                "We|Sell|We",
                "Cap|#REF!|Cap",
                "Payment Date|2027-09-15|Payment Date",
                "notional;Amount|5;6|Amount",
                "notional;Quantity|5;6|Quantity",
                "Expiry Date|2027-03-11|Expiry Date",
                "Buy/Sell;notional|Buy;-5|Buy/Sell",
                "Direction|Up|Direction"
            })
    void whatIsNotUnderstoodStopsItsRowUnlessItIsIgnored(String header, String row, String column) {
        Run run = bond(header, row);
        assertThat(run.status()).isEqualTo(1);
        assertThat(run.results().at("/0/error").asText()).contains("book.tsv:2, column " + column);
        assertThat(bond(header, row, "--ignore-column", column).status()).isZero();
    }

    @Test
    void aBlankDirectionAmongOthersIsNoPurchase() {
        assertThat(bond("B/S", "\nb;bond;1;S").results().findValuesAsText("status"))
                .containsExactly("failed", "ok");
    }

    @Test
    void aSwaptionHasBothASideAndADirection() {
        Path book = Run.write(folder, "book.csv", """
                Instrument,Side,Pay/Rec,Fixed Rate (bp),Expiry (months),Payments
                swaption,Sell,Rec,250,12,2Y
                """);
        assertThat(price(book).results().at("/0/value").asDouble()).isCloseTo(-0.025 * 366 / 365, within(1e-12));
    }

    @Test
    void amountsAndDatesAreReadInShorthand() {
        Path job = Run.write(folder, "job.yaml", Run.MODEL + "valuation_date: 30 Jun 2026\ndiscount: {rate: 4%}\n");
        JsonNode results = Run.of("price", job, "--book", DESK.resolve("desk-shorthand.csv"), "--format", "json")
                .results();
        double[] values = {
            1e6 * Math.exp(-0.04),
            5e5 * Math.exp(-0.04),
            1e3 * Math.exp(-0.04 * 258 / 365),
            1e3 * Math.exp(-0.04 * 258 / 365)
        };
        for (int i = 0; i < values.length; i++) {
            assertThat(results.get(i).get("value").asDouble()).isCloseTo(values[i], within(1e-6));
        }
        assertThat(results.at("/2/warnings").toString()).contains("46461", "2027-03-15");
        assertThat(price(DESK.resolve("expiry-date-header.csv"))
                        .results()
                        .at("/0/value")
                        .asDouble())
                .isEqualTo(1000);
    }

    @Test
    void aHintIsGivenOnlyIfItIsNear() {
        Run run = price(DESK.resolve("hints.csv"));
        assertThat(run.results().at("/1/error").asText()).contains("'European'").doesNotContain("did you mean");
        assertThat(run.results().at("/2/error").asText())
                .contains("did you mean 'spot'")
                .doesNotContain("x2");
        assertThat(bond("notional", "").json().get("warnings").toString()).contains("1 row has no notional");
    }

    @Test
    void aTotalOfSeveralCurrenciesIsNoted() {
        assertThat(bond("Ccy", "USD\nb;bond;1;EUR").json().get("warnings").toString())
                .contains("EUR, USD", "unconverted");
    }
}
