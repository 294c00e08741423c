package dev.ballast.cli;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BookTest {
    private static final String MARKET = Run.MODEL + "valuation_date: 2026-06-30\nmethod: {tolerance: 0.005}\n";
    private static final String CLEAN = """
        id,type,underlying,option,strike,upper,knock,fixings,maturity,notional
        a,call,x1,,0.05,,,,2027-06-30,1000000
        b,barrier,x1,put,0.25,0.6,out,0.25;0.5,0.5,-2500
        =c,no-touch,x1,,,0.6,,3,6M,1
        """;

    @TempDir
    Path folder;

    private Run price(String book, Object... options) {
        return Run.of(Stream.concat(
                        Stream.of(
                                "price",
                                Run.write(folder, "job.yaml", MARKET),
                                "--book",
                                Run.write(folder, "book.csv", book),
                                "--format",
                                "json"),
                        Arrays.stream(options))
                .toArray());
    }

    @ParameterizedTest
    @ValueSource(strings = {"""
        Book of the day
        Notional,Trade ID,Desk,TYPE,Underlying,Option,Strike,Upper,Knock,Fixings,Maturity
        "1,000,000",a,FX,Call,x1,C,5%,N/A,,,30-Jun-2027
        "(2,500)",b,FX,Barrier,x1,P,25%,0.6,Out,"[0.25, 0.5]",0.5
        1,=c,FX,No Touch,x1,-,,0.60,,3,6m
        """, """
        id;type;underlying;option;strike;upper;knock;fixings;maturity;notional;
        a;call;x1;;0,05;;;;30.06.2027;1.000.000;
        b;barrier;x1;put;0,25;0,6;KO;0,25 0,5;0,5;-2.500;
        =c;no-touch;x1;;;0,6;;3;6M;1;
        """})
    void aDesksFormsGiveTheCleanResults(String book) {
        JsonNode results = price(book).results();
        results.forEach(result -> ((ObjectNode) result).remove("columns"));
        assertThat(results).isEqualTo(price(CLEAN).results());
    }

    @Test
    void threeBadRowsFailAlone() {
        Run run = price(CLEAN
                + "d,call,x1,,abc,,,,1,1\ne,cal,x1,,0,,,,1,1\nf,call,x1,,0,,,,1,1,000\ng,call,x1,,0,,,,2026-01-15,1\n");
        assertThat(run.status()).isEqualTo(1);
        assertThat(run.results().findValuesAsText("status"))
                .containsExactly("ok", "ok", "ok", "failed", "failed", "failed", "expired");
        assertThat(run.err())
                .contains(
                        "book.csv:5, column strike: strike is 'abc'",
                        "book.csv:6, column type",
                        "book.csv:7: the row has more cells");
        assertThat(run.json().at("/total/value").asDouble())
                .isCloseTo(
                        run.results().findValues("value").stream()
                                .mapToDouble(JsonNode::asDouble)
                                .sum(),
                        within(1e-6));
        assertThat(run.json().at("/total/trades_left_out").asInt()).isEqualTo(3);
    }

    @Test
    void aSheetsOwnTotalIsNoTrade() {
        Run run = price(CLEAN + "Total,,,,0.3,,,,2,997501\n");
        assertThat(run.results()).isEqualTo(price(CLEAN).results());
        assertThat(run.json().get("warnings").toString()).contains("is a total", "line 5");
        assertThat(price(CLEAN.replace("\na,", "\nTotal,")).results()).hasSize(3);
    }

    @Test
    void aGuessedCodePageIsNotedAndCanBeGiven() throws IOException {
        Path book = Files.writeString(
                folder.resolve("cyrillic.csv"), CLEAN.replace("\na,", "\nопцион,"), Charset.forName("windows-1251"));
        assertThat(price(CLEAN, "--book", book).json().get("warnings").toString())
                .contains("--encoding");
        assertThat(price(CLEAN, "--book", book, "--encoding", "cp1251")
                        .results()
                        .at("/0/id")
                        .asText())
                .isEqualTo("опцион");
        assertThat(price(CLEAN, "--encoding", "klingon").err()).contains("--encoding is 'klingon'");
    }

    @Test
    void aFieldOfAnotherTypeIsNamedAsSuch() {
        assertThat(price(CLEAN.replace("0.05,,", "0.05,0.6,")).err()).contains("type call takes no 'upper'");
    }

    @Test
    void aMisspeltColumnIsNotPassedOver() {
        assertThat(price(CLEAN.replace("notional", "notinal")).err()).contains("'notinal' looks like 'notional'");
    }

    @Test
    void usersTextStaysTextInASpreadsheet() throws IOException {
        assertThat(price(CLEAN, "--format", "csv").out()).contains("\n'=c,ok,");
        Path file = folder.resolve("out.xlsx");
        price(CLEAN, "--format", "xlsx", "--output", file, "--scenario", "nu=0.4");
        try (ReadableWorkbook workbook = new ReadableWorkbook(file.toFile())) {
            List<Row> rows = workbook.getFirstSheet().read();
            Row row = rows.get(3);
            int price =
                    rows.get(0).stream().map(cell -> cell.asString()).toList().indexOf("price");
            assertThat(row.getCell(0).asString()).isEqualTo("=c");
            assertThat(row.getCell(0).getFormula()).isNull();
            assertThat(row.getCell(price).asNumber().doubleValue())
                    .isEqualTo(price(CLEAN).results().at("/2/price").asDouble());
            assertThat(workbook.getSheets().map(sheet -> sheet.getName()))
                    .containsExactly("Prices", "Total", "Scenarios", "Notes");
        }
    }

    @Test
    void aGridOfScenariosHasEveryPointAndNamesAnInadmissibleOne() {
        Run run = price(CLEAN, "--trade", "a", "--scenario", "x1=0:1:3", "--scenario", "nu=-10%,+10%");
        JsonNode scenarios = run.json().get("scenarios");
        assertThat(scenarios).hasSize(6);
        assertThat(scenarios.at("/3/parameters").toString()).isEqualTo("{\"x1\":0.5,\"nu\":0.55}");
        assertThat(scenarios.at("/3/total/change").asDouble()).isPositive();
        assertThat(run.err()).contains("scenario x1=1 nu=0.55: ");
        assertThat(scenarios.at("/5/total/error").asText()).contains("outside the unit ball");
        assertThat(run.status()).isEqualTo(1);
    }

    @Test
    void aResultRecordsWhatRepeatsIt() {
        JsonNode first = price(CLEAN, "--seed", 9, "--fast").json();
        Path job = Run.write(
                folder,
                "again.json",
                Stream.of("model", "method", "valuation_date", "day_count")
                        .map(key -> "\"" + key + "\":" + first.get(key))
                        .collect(joining(",", "{", "}")));
        assertThat(Run.of("price", job, "--book", folder.resolve("book.csv"), "--format", "json")
                        .results())
                .isEqualTo(first.get("results"));
    }
}
