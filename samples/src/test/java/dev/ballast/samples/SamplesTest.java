package dev.ballast.samples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.google.common.collect.Streams;
import dev.ballast.cli.Main;
import dev.ballast.formula.Formula;
import dev.ballast.formula.Schedule;
import dev.ballast.model.BallModel;
import dev.ballast.pricing.Price;
import dev.ballast.pricing.Pricer;
import dev.ballast.product.Payoff;
import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class SamplesTest {
    static Stream<Path> jobs() throws IOException {
        try (Stream<Path> files = Streams.concat(Files.walk(Path.of("jobs")), Files.walk(Path.of("models")))) {
            return files.filter(file -> file.toString().endsWith(".yaml")).sorted().toList().stream();
        }
    }

    @Tag("slow")
    @ParameterizedTest
    @MethodSource("jobs")
    void everyJobPrices(Path job) {
        assertThat(Command.succeeds(
                        List.of("price", job.toString(), "--tolerance", job.startsWith("models") ? "0.1" : "0.005")))
                .contains(" ok ");
    }

    @Test
    void theJavaCallHasTheReferencePrice() {
        assertThat(PriceACall.price().price()).isCloseTo(0.0924019, within(4 * 5e-4));
    }

    @Test
    void aBookFromJavaHasTheCommandsPrices() throws IOException {
        StringWriter text = new StringWriter();
        Main.run(
                new PrintWriter(text),
                new PrintWriter(new StringWriter()),
                "price",
                "books/band.yaml",
                "--book",
                "books/band.csv",
                "--format",
                "json");
        List<Double> ofCommand = new ArrayList<>();
        new ObjectMapper().readTree(text.toString()).get("results").forEach(result -> {
            if (result.get("status").asText().equals("ok")) {
                ofCommand.add(result.get("price").asDouble());
            }
        });
        assertThat(PriceABook.price(Path.of("books/band.yaml"), Path.of("books/band.csv"))
                        .prices())
                .extracting(Price::price)
                .isNotEmpty()
                .isEqualTo(ofCommand);
    }

    @Test
    void anAutocallableIsItsFormula() {
        Pricer pricer = Pricer.of(BallModel.of(1, 0.5, 0, 0.2)).fixedRun(16, 10_000);
        Formula index = Formula.parse("1 + 0.5*x1");
        Formula payoff = Formula.parse(
                "if(at(u, 1) >= 1, 1.08, if(u >= 1, 1.16, if(u < 0.8, u, 1)))",
                Map.of("u", index),
                Schedule.continuous(2));
        assertThat(pricer.price(new Autocallable(index, 1, 0.08, 0.8, Schedule.evenly(2, 2)))
                        .price())
                .isCloseTo(pricer.price(new Payoff(payoff, 2)).price(), within(1e-12));
    }

    @Tag("slow")
    @Test
    void thePluginLoadsFromAJar(@TempDir Path folder) throws IOException, InterruptedException {
        Path classes = Path.of("target/classes").toAbsolutePath();
        java.util.spi.ToolProvider.findFirst("jar")
                .orElseThrow()
                .run(
                        System.out,
                        System.err,
                        "cf",
                        folder.resolve("plugin.jar").toString(),
                        "-C",
                        classes.toString(),
                        ".");
        assertThat(priceInNewProcess()).contains("unknown key 'protection'");
        assertThat(priceInNewProcess("--plugins", folder.toString())).containsPattern("note +ok +1\\.0");
    }

    private static String priceInNewProcess(String... options) throws IOException, InterruptedException {
        String classPath = String.join(File.pathSeparator, Command.classPathWithoutPlugins());

        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-cp",
                classPath,
                Main.class.getName(),
                "price",
                "jobs/plugin/autocallable.yaml"));
        command.addAll(List.of(options));
        Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        process.waitFor();
        return output;
    }
}
