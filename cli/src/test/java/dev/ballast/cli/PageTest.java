package dev.ballast.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PageTest {
    @TempDir
    Path folder;

    private Path page(Object... arguments) {
        Path page = folder.resolve("page.html");
        Run run = Run.of(Stream.concat(Arrays.stream(arguments), Stream.of("--report", page))
                .toArray());
        assertThat(run.status()).as(run.err()).isZero();
        return page;
    }

    @Test
    void aStudyDrawsEveryChart() throws IOException, InterruptedException {
        Browser.open(page(
                        "study",
                        Run.REFERENCE.resolve("core/calm.yaml"),
                        "--tolerances",
                        "4e-3,2e-3",
                        "--level-samples",
                        5000,
                        "--true-value",
                        0.12635))
                .assertDraws(9);
    }

    @Test
    void usersTextStaysText() throws IOException, InterruptedException {
        Path job = Run.write(
                folder,
                "job.yaml",
                Run.MODEL + "trades: [" + Run.CALL.replace("id: call", "id: '\"></script><i>x</i>'") + "]");
        Browser browser = Browser.open(page("price", job));
        browser.assertDraws(2);
        assertThat(browser.dom()).contains("<td>\"&gt;&lt;/script&gt;&lt;i&gt;x&lt;/i&gt;</td>");
    }

    @Test
    void aRequestWouldBeNoticed() throws IOException, InterruptedException {
        Path page = page("price", Run.write(folder, "job.yaml", Run.MODEL + "trades: [" + Run.CALL + "]"));
        Files.writeString(page, Files.readString(page).replace("<h1>", "<img src=\"beside.png\"><h1>"));
        assertThat(Browser.open(page).console()).anyMatch(line -> line.contains("beside.png"));
    }
}
