package dev.ballast.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.base.Splitter;
import dev.ballast.mlmc.Batch;
import dev.ballast.mlmc.LevelSampler;
import dev.ballast.mlmc.Prior;
import dev.ballast.mlmc.Tally;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a study gives to someone who writes a paper. */
public class PaperTest {
    private static final Path EUROPEAN = Path.of("../samples/giles-2008/european.yaml");
    private static final String SMALL =
            "--levels 4 --level-samples 512 --tolerances 0.05 --budget 0 --controller giles ";

    @TempDir
    Path folder;

    /** Output k is k + Z h^(k+1), so its corrections have β = 2(k + 1). */
    public record TwoOutputs() implements LevelSampler {
        @Override
        public List<Prior> priors() {
            return List.of(Prior.of(1, 2), Prior.of(2, 4));
        }

        @Override
        public long steps(int level) {
            return 1L << level;
        }

        @Override
        public List<Tally> sample(Batch batch) {
            double[] z = DoubleStream.generate(new SplittableRandom(batch.seedFor(0))::nextGaussian)
                    .limit(batch.samples())
                    .toArray();
            return batch.outputs().stream()
                    .map(k -> {
                        double size = Math.scalb(1.0, -batch.level() * (k + 1));
                        double[] fine = Arrays.stream(z).map(x -> k + x * size).toArray();
                        return Tally.of(
                                batch.coupled()
                                        ? Arrays.stream(z)
                                                .map(x -> x * size * (1 - (2 << k)))
                                                .toArray()
                                        : fine,
                                fine,
                                z.length);
                    })
                    .toList();
        }
    }

    private static Run study(String options, Object... more) {
        return Run.of(Stream.of(
                        Stream.of("study"),
                        Arrays.stream(more),
                        Splitter.on(' ').omitEmptyStrings().splitToStream(options))
                .flatMap(own -> own)
                .toArray());
    }

    private Path job() {
        return Run.write(
                folder, "job.yaml", Run.MODEL + "trades: [{id: square, type: formula, payoff: radius^2, maturity: 1}]");
    }

    private static void assertPartsAddUp(JsonNode run) {
        assertThat(Stream.of("estimator", "pilot", "checks")
                        .mapToLong(part -> run.get("work_parts").get(part).asLong())
                        .sum())
                .isPositive()
                .isEqualTo(run.get("work").asLong());
    }

    @Tag("slow")
    @Test
    void aSweepStudiesEachModelAndAPointFailsAlone() throws IOException {
        Run run = study(
                SMALL
                        + "--strong-samples 0 --format json --scheme semi-implicit --sweep kappa/nu^2=0.25,4 --sweep dimension=1,3",
                job(),
                "--tables",
                folder,
                "--figures",
                folder);
        JsonNode sweep = run.json().get("sweep");
        assertThat(run.status()).isEqualTo(Main.PARTLY_DONE);
        assertThat(sweep).hasSize(4);
        assertThat(sweep.at("/1/error").asText()).contains("semi-implicit");
        for (JsonNode point : List.of(sweep.get(2), sweep.get(3))) {
            double noise = 0.25 * point.at("/at/dimension").asDouble();
            double limit = noise / (noise + 2);
            assertThat(point.get("true_value").asDouble())
                    .isCloseTo(limit + (0.13 - limit) * Math.exp(-noise - 2), within(1e-12));
            assertThat(point.at("/strong/levels")).isEmpty();
            assertPartsAddUp(point.at("/comparison/0/mlmc"));
        }
        assertThat(Files.readAllLines(folder.resolve("sweep.csv"))).hasSize(5);
        assertThat(Files.readAllLines(folder.resolve("levels.csv"))).hasSize(9);
        assertThat(folder.resolve("beta.svg")).content().contains("dimension = 1", "dimension = 3");
    }

    @Test
    void aLimitHoldsForTheWholeSweep() {
        Run run = study(SMALL + "--strong-samples 0 --format json --sweep kappa=1:2:20 --max-work 1e6", job());
        assertThat(run.status()).isEqualTo(Main.PARTLY_DONE);
        assertThat(run.json().at("/sweep/0/comparison")).hasSize(1);
        assertThat(run.json().at("/sweep/19/error").asText()).contains("stopped");
    }

    @Tag("slow")
    @Test
    void figuresAreSvgAndASchemeKeepsItsColour() throws Exception {
        JsonNode study = study(
                        SMALL + "--schemes semi-implicit,euler --strong-samples 64 --lifted --format json",
                        job(),
                        "--figures",
                        folder)
                .json();
        assertThat(study.at("/strong/levels/0/pointwise_std_error").asDouble())
                .isPositive()
                .isLessThan(study.at("/strong/levels/0/pointwise").asDouble());
        for (String name : List.of("variance-by-level", "cost-of-the-estimator", "strong-error")) {
            Path file = folder.resolve(name + ".svg");
            assertThat(DocumentBuilderFactory.newInstance()
                            .newDocumentBuilder()
                            .parse(file.toFile())
                            .getDocumentElement()
                            .getTagName())
                    .isEqualTo("svg");
            assertThat(file)
                    .content()
                    .containsPattern("#0072b2.*\n<text[^>]*>semi-implicit")
                    .containsPattern("#d55e00.*\n<text[^>]*>euler")
                    .doesNotContain("NaN", "Infinity");
        }
        assertThat(folder.resolve("strong-error.svg")).content().contains("(X, Y)");
    }

    /** Each interval is doubled, to about four standard errors. */
    @Tag("slow")
    @Test
    void theBaselinesHaveTheTextbookOrders() {
        JsonNode study = study(
                        "--schemes euler-maruyama,milstein --levels 7 --level-samples 2000 --strong-samples 0 --tolerances 0.01 --budget 0 --format json",
                        EUROPEAN)
                .json();
        for (int k = 0; k < 2; k++) {
            JsonNode rates = study.get("schemes").get(k).get("rates");
            double width = rates.at("/intervals/beta/1").asDouble()
                    - rates.at("/intervals/beta/0").asDouble();
            assertThat(width).isLessThan(0.5);
            assertThat(rates.get("beta").asDouble()).isCloseTo(k + 1, within(width));
        }
    }

    @Test
    void aPriceNamesItsControllerAndKeepsItsLadder() {
        JsonNode price = Run.of(
                        "price",
                        EUROPEAN,
                        "--tolerance",
                        0.005,
                        "--base-steps",
                        2,
                        "--refine",
                        3,
                        "--max-level",
                        2,
                        "--format",
                        "json")
                .json();
        assertThat(price.get("controller").asText()).isEqualTo("giles");
        assertThat(price.at("/results/0/warnings").toString()).contains("no audit");
        assertThat(price.at("/results/0/levels").findValuesAsText("steps")).containsExactly("2", "6", "18");
        assertPartsAddUp(price);
    }

    @Test
    void everyOutputOfASamplerIsStudied() {
        JsonNode study = study(SMALL + "--max-level 1 --format json --sampler " + TwoOutputs.class.getName())
                .json();
        assertThat(study.at("/schemes/0/rates/beta").asDouble()).isCloseTo(2, within(0.3));
        assertThat(study.at("/schemes/1/rates/beta").asDouble()).isCloseTo(4, within(0.3));
        assertThat(study.at("/comparison/0/mlmc/runs/0/status").asText()).isEqualTo("not-converged");
    }

    @Test
    void usersTextStaysTextInLatex() {
        Path job = Run.write(
                folder, "job.yaml", Run.MODEL + "trades: [{id: '[a]_&%\\x', type: formula, payoff: x1, maturity: 1}]");
        assertThat(Run.of("price", job, "--output", folder.resolve("out.tex")).status())
                .isZero();
        assertThat(folder.resolve("out.tex")).content().contains("\\toprule", "\n{[}a]\\_\\&\\%\\textbackslash{}x & ");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "--sampler Own --scheme euler | --scheme is not used",
                "--sampler Own --set kappa=2 | --set is not used",
                "--sampler Own --lifted | --lifted is not used",
                "--exposure 6M --sweep kappa=1,2 | --sweep is not used",
                "--steps 4 | --steps is not used",
                "--estimator single | --estimator is not used",
                "--tolerance 1 --tolerances 1 | --tolerance is not used",
                "--lifted --strong-samples 0 | --lifted is not used",
                "--trade a --trade b | one trade",
                "--sweep kapa=1 | --sweep",
                "--sweep dimension=2.5 | whole number"
            })
    void anOptionThatCannotBeUsedIsRefusedByName(String options, String message) {
        Run run = study(options, job());
        assertThat(run.status()).isNotZero();
        assertThat(run.err()).contains(message);
    }
}
