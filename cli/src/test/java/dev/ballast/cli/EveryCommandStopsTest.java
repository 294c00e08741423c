package dev.ballast.cli;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.base.Splitter;
import dev.ballast.algebra.internal.Cancellation;
import dev.ballast.mlmc.BatchRunner;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Each command on a heavy job of each kind. What is counted is path steps and polls, never seconds. */
class EveryCommandStopsTest {
    private static final String FAULTS = "src/test/resources/faults/runs/";
    private static final double MOST_WORK = 2e6;
    /** The few small pilots that may run past a limit. */
    private static final double SPARE_WORK = 2e7;

    private static final List<String> ON_PATHS = List.of(
            "price @call.yaml",
            "price @call.yaml --greeks --scenario kappa=1:3:20",
            "price @call.yaml --fast",
            "price @call.yaml --estimator unbiased",
            "price @call.yaml --relative-tolerance 1e-5",
            "price @call.yaml --total-tolerance 1e-6",
            "price @call.yaml --estimator single --steps 1000 --samples 100000000",
            "price @bermudan.yaml --greeks --scenario spot=30,40",
            "price " + FAULTS + "long-batch.yaml",
            "plan @call.yaml --fast",
            "plan @bermudan.yaml",
            "study @call.yaml --level-samples 2000000",
            "study @call.yaml --schemes euler,semi-implicit --estimators mlqmc",
            "distribution @call.yaml --of x1 --cdf 0 --quantile 0.1,0.9 --shortfall 0.01",
            "exposure @call.yaml --times quarterly --pfe 0.95 --var 0.99",
            "study @call.yaml --exposure 6M --level-samples 2000000",
            "calibrate " + FAULTS + "time-limit.yaml --quotes " + FAULTS
                    + "time-limit.csv --fit v0,kappa,theta,sigma,rho --estimator mlmc");

    private static final List<String> OTHERS = List.of(
            "price " + FAULTS + "pieces100.yaml --greeks",
            "paths @call.yaml --steps 3000000",
            "moments @call.yaml --degree 60",
            "estimate ../samples/data/simulated-band.csv --type jacobi --column rate --lower 7.75 --upper 7.85");

    @TempDir
    static Path folder;

    private final AtomicLong work = new AtomicLong();

    @BeforeAll
    static void writeJobs() {
        Run.write(folder, "call.yaml", Run.MODEL + "method: {tolerance: 1e-6}\ntrades: [" + Run.CALL + "]");
        Run.write(folder, "bermudan.yaml", """
            model: {type: black-scholes, spot: 36, volatility: 0.2}
            discount: {rate: 0.06}
            trades: [{id: put, type: put, underlying: s, strike: 40, exercise: 10, maturity: 1, tolerance: 1e-7}]
            """);
    }

    static Stream<String> onPaths() {
        return ON_PATHS.stream();
    }

    static Stream<String> all() {
        return Stream.concat(ON_PATHS.stream(), OTHERS.stream());
    }

    private Run run(String line) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        BatchRunner counting =
                (sampler, batches, sink) -> BatchRunner.threads(1).run(sampler, batches, (batch, tallies) -> {
                    work.addAndGet((long) (batch.samples() * sampler.work(batch.level(), batch.coupled())));
                    sink.accept(batch, tallies);
                });
        String[] arguments = Splitter.on(' ')
                .splitToStream(line)
                .map(word ->
                        word.startsWith("@") ? folder.resolve(word.substring(1)).toString() : word)
                .toArray(String[]::new);
        int status = Main.run(Optional.of(counting), new PrintWriter(out), new PrintWriter(err), arguments);
        assertThat(err.toString()).doesNotContain("internal fault");
        return new Run(status, out.toString(), err.toString());
    }

    private static void assertWasStopped(String line, Run run) {
        // A plan from a short pilot is still a plan.
        assertThat(run.status())
                .as(run.err())
                .isIn(Main.PARTLY_DONE, line.startsWith("plan") ? Main.DONE : Main.PARTLY_DONE);
    }

    @Tag("slow")
    @ParameterizedTest
    @MethodSource("onPaths")
    void keepsToTheWork(String line) {
        assertWasStopped(line, run(line + " --max-work " + MOST_WORK));
        assertThat((double) work.get()).isLessThan(MOST_WORK + SPARE_WORK);
    }

    /** The limit is over at once. Each job on paths would take over 1e9 steps, and each of the others would end as done. */
    @Tag("slow")
    @ParameterizedTest
    @MethodSource("all")
    void keepsToTheTime(String line) {
        assertWasStopped(line, run(line + " --time-limit 1ms"));
        assertThat((double) work.get()).isLessThan(5 * SPARE_WORK);
    }

    @ParameterizedTest
    @MethodSource("all")
    void endsAtTheCheckAfterAnInterrupt(String line) {
        AtomicLong polls = new AtomicLong();
        try {
            Run run = Cancellation.during(
                    () -> {
                        if (polls.incrementAndGet() == 3) {
                            Thread.currentThread().interrupt();
                        }
                        return false;
                    },
                    () -> run(line));
            assertThat(run.status()).as(run.err()).isEqualTo(Main.PARTLY_DONE);
            assertThat(run.err()).contains("interrupted");
            assertThat(polls).hasValue(3);
        } finally {
            Thread.interrupted();
        }
    }

    /** The book is a pipe that is never closed, so the signal comes while it is read. */
    @Tag("slow")
    @Test
    @DisabledOnOs(OS.WINDOWS)
    void aSignalWhileABookIsReadEndsWithAMessage() throws IOException, InterruptedException {
        Path err = folder.resolve("err.txt");
        Process process = Run.process("price", folder.resolve("call.yaml"), "--book", "/dev/stdin")
                .redirectError(err.toFile())
                .start();
        try {
            // More than a pipe holds, so this returns only once the command is reading.
            process.getOutputStream().write("id,type\n".repeat(100_000).getBytes(StandardCharsets.UTF_8));
            process.getOutputStream().flush();
            process.toHandle().destroy();
            assertThat(process.waitFor()).isEqualTo(Main.PARTLY_DONE);
        } finally {
            process.destroyForcibly();
        }
        assertThat(Files.readString(err)).contains("stopped before it had any result");
    }

    @Tag("slow")
    @Test
    void scenariosThatCannotFitInMemoryAreRefusedAtOnce() throws IOException, InterruptedException {
        Path book = Run.write(
                folder,
                "book.csv",
                IntStream.range(0, 1000)
                        .mapToObj(i -> "t" + i + ",call,x1," + i * 1e-4 + ",1\n")
                        .collect(joining("", "id,type,underlying,strike,maturity\n", "")));
        Process process = Run.process(
                        "price", folder.resolve("call.yaml"), "--book", book, "--scenario", "kappa=1:2:1000")
                .redirectErrorStream(true)
                .start();
        assertThat(new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8))
                .contains("1000 trades in 1000 scenarios need about", "-Xmx3g");
        assertThat(process.waitFor()).isEqualTo(Main.UNUSABLE);
    }
}
