package dev.ballast.cli;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class LimitsTest {
    @TempDir
    Path folder;

    private static String paying(String payoff) {
        return Run.MODEL + "trades: [{type: formula, maturity: 1, payoff: '" + payoff + "'}]";
    }

    static Stream<String> jobs() {
        String aliases = IntStream.range(1, 12)
                .mapToObj(i -> "k" + i + ": &a" + i + " [" + ("*a" + (i - 1) + ",").repeat(9) + "]\n")
                .collect(joining("", "k0: &a0 [1]\n", ""));
        return Stream.of(
                "#\n".repeat(9 << 20),
                "#" + "x".repeat(4_000_000),
                "model: " + "x".repeat(4_000_000),
                aliases,
                "model: " + "[".repeat(5000),
                "{\"model\":" + "[".repeat(5000),
                paying("x1+".repeat(40_000) + "1"),
                paying("(".repeat(300) + "x1" + ")".repeat(300)),
                "model: {type: ball, kappa: 1, nu: 1, x0: [" + "0,".repeat(300) + "0]}",
                "method: {estimator: exact}\n" + paying("(x1^60)^60"),
                paying("avg(x1)").replace("maturity", "fixings: 200000, maturity"),
                paying("avg(x1)").replace("maturity: 1", "fixings: daily, maturity: 9000"),
                Run.MODEL + "trades: [&a {type: bond, maturity: 1}" + ",*a".repeat(60_000) + "]");
    }

    private static void assertRefusedByLimit(Run run) {
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains("limit").doesNotContain("\tat ");
    }

    @Tag("slow")
    @ParameterizedTest(name = "{index}")
    @MethodSource("jobs")
    void aJobPastALimitIsRefusedByName(String job) {
        assertRefusedByLimit(Run.of("price", Run.write(folder, "job.yaml", job)));
    }

    @Tag("slow")
    @Test
    void aFloodOfValuesIsRefusedWithinASmallHeap() throws IOException, InterruptedException {
        Path out = folder.resolve("out");
        Path job = Run.write(folder, "job.yaml", Run.MODEL + "trades: [" + "1,".repeat(2_000_000) + "1]");
        assertThat(Run.process("price", job).redirectError(out.toFile()).start().waitFor())
                .isEqualTo(2);
        assertThat(out).content().contains("limit of 600000 values");
    }

    @Tag("slow")
    @Test
    void aJobMayHoldAsManyTradesAsTheLimitSays() {
        String trades = IntStream.range(0, 50_000)
                .mapToObj(
                        i -> "- {id: trade-" + i
                                + ", type: digital, option: call, underlying: x1, strike: 0.1, maturity: 0, notional: 2, tolerance: 0.01}\n")
                .collect(joining());
        Path job = Run.write(folder, "job.yaml", Run.MODEL + "trades:\n" + trades);
        assertThat(Run.of("price", job, "--trade", "trade-49999", "--format", "json")
                        .results()
                        .at("/0/value")
                        .asDouble())
                .isEqualTo(2);
    }

    @Tag("slow")
    @Test
    void aTablePastALimitIsRefusedByName() throws IOException {
        Path bomb = folder.resolve("bomb.xlsx");
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(bomb))) {
            zip.putNextEntry(new ZipEntry("xl/sharedStrings.xml"));
            zip.write(new byte[50 << 20]);
        }
        Path job = Run.write(folder, "job.yaml", Run.MODEL);
        assertRefusedByLimit(Run.of("price", job, "--book", bomb));
        for (String book : List.of(
                "x".repeat(17 << 20),
                ",".repeat(30_000),
                "type,maturity\n" + "bond,1\n".repeat(60_000),
                "1,2,3,4\n".repeat(300_000))) {
            assertRefusedByLimit(Run.of("price", job, "--book", Run.write(folder, "book.csv", book)));
        }
    }

    @Test
    void aJobFileCannotMakeAnObject() {
        assertThat(Run.of(
                                "price",
                                Run.write(
                                        folder,
                                        "job.yaml",
                                        "model: !!java.io.FileOutputStream ['" + folder.resolve("made") + "']"))
                        .status())
                .isEqualTo(2);
        assertThat(folder.resolve("made")).doesNotExist();
    }
}
