package dev.ballast.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.ballast.cli.input.JobDetails;
import dev.ballast.mlmc.RunState;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CheckpointTest {
    private static final String JOB = Run.MODEL + "trades: [" + Run.CALL + "]\n";

    @TempDir
    Path folder;

    private Path saved() {
        return folder.resolve("run.checkpoint");
    }

    private Object[] price(String job, Object... options) {
        return Stream.concat(
                        Stream.of(
                                "price",
                                Run.write(folder, "job.yaml", job),
                                "--format",
                                "json",
                                "--checkpoint",
                                saved()),
                        Arrays.stream(options))
                .toArray();
    }

    private void awaitNewSave(Process process) throws IOException, InterruptedException {
        String before = Files.exists(saved()) ? Files.readString(saved()) : "";
        while (process.isAlive()
                && (!Files.exists(saved()) || Files.readString(saved()).equals(before))) {
            Thread.sleep(20);
        }
    }

    @Tag("slow")
    @Test
    void killedAndTerminatedRunsResumeToTheUnbrokenResults() throws IOException, InterruptedException {
        Object[] command = price(JOB, "--tolerance", "2.5e-5", "--threads", 1);
        Path out = folder.resolve("out.json");
        Process killed = Run.start(out, command);
        awaitNewSave(killed);
        Thread.sleep(new Random(1).nextInt(500));
        Run second = Run.of(command);
        assertThat(second.status()).isEqualTo(2);
        assertThat(second.err()).contains("run.checkpoint", "another run is using");
        killed.destroyForcibly().waitFor();
        Process terminated = Run.start(out, price(JOB, "--tolerance", "2.5e-5", "--threads", 1));
        awaitNewSave(terminated);
        terminated.destroy();
        int status = terminated.waitFor();
        JsonNode soFar = new ObjectMapper().readTree(out.toFile()).at("/results/0");
        assertThat(soFar.get("status").asText()).isEqualTo(status == 0 ? "ok" : "not-converged");
        assertThat(soFar.get("price").asDouble())
                .isCloseTo(0.126350556, within(6 * soFar.get("rmse").asDouble()));
        assertThat(Run.of(price(JOB, "--tolerance", "2.5e-5")).results())
                .isEqualTo(Run.of("price", folder.resolve("job.yaml"), "--format", "json", "--tolerance", "2.5e-5")
                        .results());
    }

    @Tag("slow")
    @Test
    void aRunHasTheSameNameInEveryProcess() throws IOException, InterruptedException {
        assertThat(Run.start(folder.resolve("out.json"), price(JOB, "--tolerance", 0.01))
                        .waitFor())
                .isZero();
        String theirs = Files.readString(saved());
        Files.delete(saved());
        Run.of(price(JOB, "--tolerance", 0.01));
        assertThat(saved()).hasContent(theirs);
    }

    @Test
    void anotherJobsOrADamagedOneIsRefusedAndLeftAlone() throws IOException {
        assertThat(Run.of(price(JOB)).status()).isZero();
        String whole = Files.readString(saved());
        assertThat(Run.of(price("# A comment, and another tolerance.\nmethod: {tolerance: 0.01}\n" + JOB))
                        .status())
                .isZero();
        Files.writeString(saved(), whole);
        for (Run other : List.of(
                Run.of(price(JOB.replace("0.1", "0.2"))),
                Run.of(price(JOB, "--seed", 2)),
                Run.of(price(JOB.replace("kappa: 1", "kappa: 2"))))) {
            assertThat(other.status()).isEqualTo(2);
            assertThat(other.err()).contains("run.checkpoint", "another job");
        }
        assertThat(saved()).hasContent(whole);
        for (String damaged : List.of(
                whole.substring(0, whole.length() / 2),
                whole.replaceFirst("\"count\":", "\"count\":1"),
                "",
                "id,price")) {
            Files.writeString(saved(), damaged);
            assertThat(Run.of(price(JOB)).err()).contains("run.checkpoint", "damaged");
            assertThat(saved()).hasContent(damaged);
        }
    }

    @Test
    void aBookReadInAnotherWayIsAnotherJob() throws IOException {
        Path csv = Run.write(folder, "book.csv", "id;type;underlying;strike;maturity\na;call;2*x1;1,050;1\n");
        for (List<?> book : List.of(
                List.of(csv, "--decimal", "comma", "point"),
                List.of("src/test/resources/release-0.1.0/two-sheets.xlsx", "--sheet", "Monday", "Tuesday"))) {
            Files.deleteIfExists(saved());
            String job = Run.MODEL + "valuation_date: 2026-06-30\nmethod: {tolerance: 0.01}";
            for (int again = 0; again < 2; again++) {
                assertThat(Run.of(price(job, "--book", book.get(0), book.get(1), book.get(2)))
                                .status())
                        .isZero();
            }
            assertThat(Run.of(price(job, "--book", book.get(0), book.get(1), book.get(3)))
                            .err())
                    .contains("another job");
        }
    }

    @Test
    void aSlowFirstSaveDoesNotPutOffTheNext() {
        AtomicLong clock = new AtomicLong();
        List<Long> saves = new ArrayList<>();
        JobDetails.Identity job = new JobDetails.Identity("job", "job", false);
        try (Checkpoint checkpoint = new Checkpoint(saved(), job, List.of(), () -> clock.get() * 1_000_000)) {
            for (; clock.get() < 8000; clock.addAndGet(100)) {
                checkpoint.offer("run", () -> {
                    saves.add(clock.getAndAdd(saves.isEmpty() ? 1000 : 0));
                    return new RunState(2, 0, List.of(), List.of(), 0, List.of());
                });
            }
            assertThat(saves).containsExactly(1100L, 4200L, 6300L);
            assertThatThrownBy(() -> new Checkpoint(saved(), job, List.of(), clock::get))
                    .hasMessageContaining("another run");
        }
        assertThat(folder.toFile().list()).containsExactly("run.checkpoint");
    }

    @Test
    void aPathThatCannotBeWrittenIsFoundBeforeTheRun() {
        for (String option : List.of("--checkpoint", "--output", "--report")) {
            assertThat(Run.of(price(JOB, "--tolerance", "1e-6", option, folder.resolve("none/file")))
                            .err())
                    .contains("its folder does not exist");
        }
    }
}
