package dev.ballast.jobs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.ballast.pricing.Trade;
import dev.ballast.refusal.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class JobTest {
    private static final String JOB = """
            model: {type: black-scholes, spot: 100, volatility: 0.2}
            trades: [{id: own, type: call, underlying: s, strike: 100, maturity: 1}]
            """;
    /** 100 (2Φ(0.1) - 1). */
    private static final double CALL = 7.965567455405804;

    @TempDir
    Path folder;

    private Path write(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    @Test
    void aJobPricesItsOwnTrades() throws IOException {
        assertThat(Job.read(write("job.yaml", JOB)).price().total().value()).isCloseTo(CALL, within(1e-8));
    }

    @Test
    void aReaderLaysABookAndSettingsOverTheJob() throws IOException {
        Path book = write("book.csv", "type;K;maturity;Amt\ncall;200;1;1,5\n");
        JobReader plain = Job.reader();
        Job job = plain.book(book)
                .set("spot=200")
                .method("seed", "7")
                .tables("map", "strike=K")
                .tables("map", "notional=Amt:thousands")
                .tables("decimal", "comma")
                .read(write("job.yaml", JOB));
        assertThat(job.price().total().value()).isCloseTo(1500 * 2 * CALL, within(1e-4));
        assertThat(job.pricer().seed()).isEqualTo(7);
        assertThat(plain.read(folder.resolve("job.yaml")).trades())
                .extracting(Trade::id)
                .containsExactly("own");
    }

    @Test
    void aBadRowIsNeverLeftOutOfATotalSilently() throws IOException {
        Job job = Job.reader()
                .book(write("book.csv", "type,strike,maturity\ncall,100,1\ncall,high,1\n"))
                .read(write("job.yaml", JOB));
        assertThat(job.trades()).hasSize(1);
        assertThatThrownBy(job::price).isInstanceOf(InputException.class).hasMessageContaining("book.csv:3");
    }

    @Test
    void anUnknownSettingIsRefusedByName() {
        assertThatThrownBy(() -> Job.reader().method("tolerence", "1")).hasMessageContaining("tolerance");
        assertThatThrownBy(() -> Job.reader().tables("decimals", "comma")).hasMessageContaining("decimal");
    }
}
