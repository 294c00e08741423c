package dev.ballast.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Any column can be mapped to any field, with its unit, and no mapping is passed over. */
class MappingTest {
    private static final String MARKET =
            "model: {type: black-scholes, spot: 100, volatility: 0.3}\nvaluation_date: 2026-06-30\n";
    private static final String BOND = "trades: [{id: a, type: bond, maturity: 1}]\n";

    @TempDir
    private Path folder = Path.of("");

    private Run run(String command, String job, Object... more) {
        return Run.of(Stream.concat(
                        Stream.of(command, Run.write(folder, "job.yaml", MARKET + job), "--format", "json"),
                        Stream.of(more))
                .toArray());
    }

    private Run book(String job, String table, Object... more) {
        return run(
                "price",
                job,
                Stream.concat(Stream.of("--book", Run.write(folder, "book.csv", table)), Stream.of(more))
                        .toArray());
    }

    private static double value(Run run) {
        assertThat(run.status()).as(run.err() + run.out()).isZero();
        return run.results().get(0).get("value").asDouble();
    }

    @ParameterizedTest
    @CsvSource({
        "notional=Amt, 5",
        "notional=amt:millions, 5e6",
        "notional=#3:thousands, 5e3",
        "book.notional=Amt:25, 125",
        "book.csv.notional=Amt:bp, 5e-4"
    })
    void anOptionMapsAColumnAndItsUnit(String mapping, double expected) {
        Run run = book(
                "",
                "Deals\nWhat;Until;Amt\nbond;12;5\n",
                "--map=type=What",
                "--map=maturity=Until:months",
                "--map",
                mapping);
        assertThat(value(run)).isCloseTo(expected, within(1e-9));
    }

    @Test
    void aJobMapsThemTooAndAnOptionOverridesIt() {
        String job = "columns: {type: What, book: {notional: {column: Amt, unit: millions}}, quotes: {quote: Px}}\n";
        String table = "What,maturity,Amt,Other\nbond,1,5,7\n";
        assertThat(value(book(job, table, "--ignore-column=Other"))).isEqualTo(5e6);
        assertThat(value(book(job, table, "--map", "notional=Other", "--ignore-column=Amt")))
                .isEqualTo(7);
    }

    @Test
    void aMappedColumnKeepsItsOwnUnitAndDisplacesTheUsualOne() {
        Run run = book("", "type,maturity,Notional,Live (k)\nbond,1,9,5\n", "--map", "notional=Live (k)");
        assertThat(value(run)).isEqualTo(5000);
        assertThat(run.out()).contains("'Notional' is not read");
    }

    @ParameterizedTest
    @CsvSource({
        "notional=Amz, names no column",
        "notionl=Amt, no field",
        "notional=Amt:dozens, a unit after the colon",
        "curve.rate=Amt, for no table that is read",
        "notional, FIELD=COLUMN"
    })
    void aMappingThatNoTableTakesIsAnError(String mapping, String message) {
        Run run = book("", "type,maturity,Amt\nbond,1,5\n", "--map", mapping);
        assertThat(run.out()).isEmpty();
        assertThat(run.err()).contains(message);
    }

    @Test
    void soIsOneInARunWithoutTables() {
        assertThat(run("price", BOND, "--map", "notional=Amt").err()).contains("for no table that is read");
        assertThat(run("price", BOND + "columns: {notional: Amt}\n").err()).contains("job.yaml:4", "such as book");
    }

    @Test
    void aMissingFieldIsNamedWithTheColumnsAndTheMappingToTry() {
        assertThat(book("", "type,Final Maturity Day,Amt\nbond,1,5\n").err())
                .contains("'maturity'", "type, Final Maturity Day, Amt", "--map 'maturity=Final Maturity Day'");
    }

    @Test
    void aCurveIsMapped() {
        Run.write(folder, "ois.csv", "Node,Level,DF\n6,250,0.1\n24,250,0.1\n");
        String job = "discount: {curve: ois.csv}\ncolumns: {ois.csv: {time: 'Node:months', rate: 'Level:bp'}}\n";
        assertThat(value(run("price", job + BOND))).isCloseTo(Math.exp(-0.025), within(1e-9));
    }

    @Test
    void quotesAreMapped() {
        Path quotes = Run.write(folder, "quotes.csv", "X,When,Sig\n100,1Y,20\n110,1Y,20\n");
        Run run = run(
                "calibrate",
                "",
                "--quotes",
                quotes,
                "--fit",
                "volatility",
                "--map=strike=X",
                "--map=maturity=When",
                "--map=volatility=Sig:percent");
        assertThat(run.json().get("model").get("volatility").asDouble()).isCloseTo(0.2, within(1e-3));
    }

    @ParameterizedTest
    @CsvSource({"s=Pence:0.01", "value=Pence:0.01"})
    void fixingsAreMapped(String mapping) {
        Path fixings = Run.write(
                folder,
                "past.csv",
                "Loaded,On,Pence,Volume\n2026-06-30,2026-06-01,9000,3\n2026-06-30,2026-06-02,9400,4\n");
        String job =
                "trades: [{type: asian, option: call, underlying: s, strike: 80, maturity: 2026-07-01, fixings: [2026-06-01, 2026-06-02]}]\n";
        assertThat(value(run("price", job, "--fixings", fixings, "--map", "date=On", "--map", mapping)))
                .isCloseTo(12, within(1e-9));
    }

    @Test
    void aCheckpointIsNotResumedUnderAnotherMapping() {
        String table = "type,underlying,maturity,A,B\ncall,s,1,100,110\n";
        Path checkpoint = folder.resolve("run.checkpoint");
        book(
                "",
                table,
                "--map=strike=A",
                "--estimator=mlmc",
                "--tolerance=1e-3",
                "--max-work=1e5",
                "--checkpoint",
                checkpoint);
        Run other = book(
                "",
                table,
                "--map=strike=B",
                "--estimator=mlmc",
                "--tolerance=1e-3",
                "--max-work=1e5",
                "--checkpoint",
                checkpoint);
        assertThat(other.out()).isEmpty();
        assertThat(other.err()).contains("checkpoint");
    }
}
