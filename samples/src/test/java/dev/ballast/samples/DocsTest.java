package dev.ballast.samples;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.base.Splitter;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The docs' sh blocks run, their whole jobs price, their Java compiles and their links lead somewhere. */
class DocsTest {
    private static final Path ROOT = Path.of("..");
    private static final List<String> PACKAGES = List.of(
            "calibration",
            "discount",
            "equations",
            "formula",
            "jobs",
            "mlmc",
            "model",
            "moments",
            "pricing",
            "product",
            "scheme",
            "study");

    @TempDir
    Path folder;

    static Stream<Path> pages() throws IOException {
        try (Stream<Path> docs = Files.list(ROOT.resolve("docs"))) {
            return Stream.concat(
                    Stream.of("README.md", "CONTRIBUTING.md", "CHANGELOG.md").map(ROOT::resolve),
                    docs.filter(file -> file.toString().endsWith(".md")).sorted())
                    .toList()
                    .stream();
        }
    }

    private static List<String> found(Path page, String pattern) throws IOException {
        return Pattern.compile(pattern, Pattern.DOTALL)
                .matcher(Files.readString(page))
                .results()
                .map(match -> match.group(1))
                .toList();
    }

    /** Samples are read where they are, and other files go to a scratch folder. */
    private String placed(String word) {
        return word.startsWith("samples/")
                ? ROOT.resolve(word).toString()
                : word.matches("[a-z-]+\\.[a-z]+") ? folder.resolve(word).toString() : word;
    }

    @Tag("slow")
    @ParameterizedTest
    @MethodSource("pages")
    void commandsRunAndJobsPrice(Path page) throws IOException {
        for (String block : found(page, "```sh\n(.*?)```")) {
            block.replace("\\\n", " ")
                    .lines()
                    .filter(line -> line.startsWith("./ballast "))
                    .forEach(line -> Command.succeeds(Splitter.on(' ')
                            .omitEmptyStrings()
                            .splitToStream(line.replaceAll("#.*", ""))
                            .skip(1)
                            .map(this::placed)
                            .toList()));
        }
        for (String job : found(page, "```yaml\n(model:.*?)```")) {
            Command.succeeds(List.of(
                    "price", Files.writeString(folder.resolve("job.yaml"), job).toString()));
        }
    }

    @Tag("slow")
    @ParameterizedTest
    @MethodSource("pages")
    void javaCompiles(Path page) throws IOException {
        String imports = PACKAGES.stream()
                .map(name -> "import dev.ballast." + name + ".*;")
                .collect(joining("", "import java.util.*; import java.time.*; import java.nio.file.Path;", "\n"));
        Path source = Files.writeString(
                folder.resolve("Page.java"),
                found(page, "```java\n(.*?)```").stream()
                        .collect(joining("", imports + "class Page { void run() {\n", "}}")));
        ByteArrayOutputStream errors = new ByteArrayOutputStream();
        assertThat(ToolProvider.getSystemJavaCompiler()
                        .run(null, errors, errors, "-encoding", "UTF-8", "-proc:none", source.toString()))
                .as(errors.toString(StandardCharsets.UTF_8))
                .isZero();
    }

    @ParameterizedTest
    @MethodSource("pages")
    void linksLeadToFiles(Path page) throws IOException {
        assertThat(found(page, "]\\(([^)#:]+)[)#]"))
                .allSatisfy(link -> assertThat(page.resolveSibling(link)).exists());
    }
}
