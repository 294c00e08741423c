package dev.ballast.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The command and its launchers among redirections, links and locales. */
@EnabledOnOs(OS.LINUX)
class ShellTest {
    @TempDir
    Path folder;

    private Path job = Path.of("");

    @BeforeEach
    void writeJob() {
        job = Run.write(folder, "job.yaml", Run.MODEL + "trades: [{id: b, type: bond, maturity: 1}]");
    }

    /** What a script prints, in which "$@" is the command. */
    private String shell(String script) throws IOException, InterruptedException {
        Process process = new ProcessBuilder(
                        Stream.concat(Stream.of("bash", "-c", script, "test"), Run.process().command().stream())
                                .toList())
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .start();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        process.waitFor();
        return output;
    }

    @Tag("slow")
    @Test
    void aFileThatTheShellOpenedIsAddedTo() throws IOException, InterruptedException {
        assertThat(shell("""
                exec 2> notes
                { echo before; "$@" price job.yaml --format csv --output /dev/stdout; echo between; } > log
                "$@" price job.yaml --format csv --output /dev/fd/7 7>> log
                cut -d, -f1 log""").lines()).containsExactly("before", "id", "b", "between", "id", "b");
    }

    @Test
    void aDraftThatWasLeftBlocksNothing() {
        Path left = Run.write(folder, ".out.csv." + ProcessHandle.current().pid() + ".part", "left");
        assertThat(Run.of("price", job, "--output", folder.resolve("out.csv")).status())
                .isZero();
        assertThat(folder.toFile().list())
                .containsExactlyInAnyOrder(
                        "job.yaml", "out.csv", left.getFileName().toString());
    }

    @Test
    void aNameThatTheLocaleCannotSpellNamesTheLocale() throws IOException, InterruptedException {
        for (String arguments : List.of("$'\\303\\251.yaml'", "job.yaml --checkpoint $'\\303\\251'")) {
            assertThat(shell("LC_ALL=C \"$@\" price " + arguments))
                    .contains("locale", "LC_ALL=C.UTF-8")
                    .doesNotContain("Exception");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"ballast", "dist/bin/ballast"})
    void aLauncherFindsItsHomeAndAUsableLocale(String launcher) throws IOException, InterruptedException {
        Path copy = folder.resolve("home").resolve(launcher);
        Files.createDirectories(copy.getParent());
        Files.copy(Path.of("..", launcher), copy, StandardCopyOption.COPY_ATTRIBUTES);
        String output = shell("""
                mkdir -p jdk/bin decoy/home/dist/bin home/links home/cli/target/launcher/ready
                mkdir -p home/{engine,payoffs,calibration,jobs,cli}/src/main
                touch home/{.,engine,payoffs,calibration,jobs,cli}/pom.xml home/cli/target/launcher/ready/stamp
                printf '#!/bin/sh\\necho "$LC_ALL $1"' > jdk/bin/java; chmod +x jdk/bin/java
                ln -s ../LAUNCHER home/links/ballast; ln -s home/links bin; ln -s "$(dirname home/LAUNCHER)" linked
                export JAVA_HOME=$PWD/jdk CDPATH=$PWD/decoy LC_ALL=C
                home/LAUNCHER; bin/ballast; linked/ballast""".replace("LAUNCHER", launcher));
        assertThat(output.lines())
                .hasSize(3)
                .containsOnly("C.UTF-8 @" + folder.toRealPath().resolve("home/dist/bin/java-options"));
    }

    @Tag("slow")
    @Test
    void aJobComesFromStandardInputAndAllIsQuiet() throws IOException, InterruptedException {
        assertThat(shell("\"$@\" price - --format csv < job.yaml | cut -d, -f1-3")
                        .lines())
                .containsExactly("id,status,price", "b,ok,1");
        assertThat(shell("echo 'modle: 1' | \"$@\" moments -")).contains("standard input:1", "modle");
    }

    @Test
    void helpPutsTheCommonOptionsFirstAndEndsWithAnExample() {
        assertThat(Run.of("price", "--help").out())
                .containsSubsequence("Common options:", "--tolerance", "Output:", "--report", "Method:", "--simd");
        assertThat(List.of(
                        "price",
                        "plan",
                        "study",
                        "paths",
                        "model",
                        "moments",
                        "distribution",
                        "exposure",
                        "estimate",
                        "calibrate",
                        "products",
                        "schema"))
                .allSatisfy(command -> assertThat(Run.of(command, "--help").out())
                        .containsSubsequence("Exit status", "Example: ballast " + command));
    }
}
