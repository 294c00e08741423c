package dev.ballast.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.google.common.base.Splitter;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A page after headless Chromium has run it.
 *
 * @param console what the page logged. Its policy forbids every request, and the browser logs each one that it blocks.
 */
record Browser(String dom, List<String> console) {
    private static final Pattern SERIES_COLOUR =
            Pattern.compile("#(0072b2|d55e00|009e73|cc79a7|e69f00|56b4e9|332288|cc3311|117733|882255|999933|44aa99)");

    static Browser open(Path page) throws IOException, InterruptedException {
        Optional<Path> chromium = Splitter.on(File.pathSeparator)
                .splitToStream(System.getenv("PATH"))
                .flatMap(folder -> Stream.of("chromium", "chromium-browser", "google-chrome")
                        .map(name -> Path.of(folder, name)))
                .filter(Files::isExecutable)
                .findFirst();
        if (chromium.isEmpty()) {
            assertThat(Boolean.getBoolean("ballast.browser"))
                    .as("Chromium is required, and is not on the PATH")
                    .isFalse();
            System.err.println("Skipped a test of the reports: Chromium is not on the PATH.");
        }
        assumeTrue(chromium.isPresent(), "Chromium is not on the PATH");
        Path log = page.resolveSibling("browser.log");
        Path dom = page.resolveSibling("dom.html");
        Process process = new ProcessBuilder(
                        chromium.get().toString(),
                        "--headless",
                        "--no-sandbox",
                        "--disable-gpu",
                        "--disable-background-networking",
                        "--disable-component-update",
                        "--no-proxy-server",
                        "--host-resolver-rules=MAP * ~NOTFOUND",
                        "--enable-logging=stderr",
                        "--user-data-dir="
                                + Files.createTempDirectory(Path.of("target"), "browser")
                                        .toAbsolutePath(),
                        "--dump-dom",
                        page.toUri().toString())
                .redirectError(log.toFile())
                .redirectOutput(dom.toFile())
                .start();
        try {
            assertThat(process.waitFor(2, TimeUnit.MINUTES)).isTrue();
        } finally {
            process.destroyForcibly();
        }
        return new Browser(
                Files.readString(dom),
                Files.readAllLines(log).stream()
                        .filter(line -> line.contains("CONSOLE"))
                        .toList());
    }

    void assertDraws(int charts) {
        assertThat(console).isEmpty();
        assertThat(Pattern.compile("<figure .*?</figure>", Pattern.DOTALL)
                        .matcher(dom)
                        .results()
                        .map(MatchResult::group))
                .hasSize(charts)
                .allMatch(figure -> figure.contains("<svg")
                        && SERIES_COLOUR.matcher(figure).find()
                        && figure.contains("href=\"data:image/svg+xml"));
        assertThat(dom).contains("href=\"data:text/csv");
    }
}
