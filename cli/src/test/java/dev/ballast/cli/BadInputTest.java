package dev.ballast.cli;

import static dev.ballast.cli.Run.CALL;
import static dev.ballast.cli.Run.MODEL;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BadInputTest {
    private static final String JOB = MODEL + "trades:\n  - " + CALL + "\n";

    @TempDir
    Path folder;

    private void assertRefused(Run run, String... parts) {
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.out()).isEmpty();
        assertThat(run.err()).contains(parts).doesNotContain("Exception", "\tat ");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "[0.3, 0.2]|[0.9, 0.9]|job.yaml:1: x0|at most 1",
                "nu: 0.5|nu: .nan|nu is '.nan'|finite",
                "kappa: 1|kappa: -1|kappa is -1|0 or more",
                "nu: 0.5|nu: 0.5, A0: [[0, 1], [1, 0]]|A0 has|skew-symmetric",
                "nu: 0.5|nu: 0.5, A0: [[0]]|A0 has 1 rows|2 rows",
                "nu: 0.5|nu: 0.5, A: [[0, 1], [-1, 0]]|A must|list of matrices",
                "kappa|kapa|'kapa'|did you mean 'kappa'",
                "nu: 0.5|nu: 0.5, nu: 0.6|'nu'|repeated",
                "strike|strik|job.yaml:3|did you mean 'strike'",
                "maturity: 1|maturity: -1|maturity is -1|from 0",
                "x1,|x1 +,|underlying|column 5",
                "x1,|x3,|x3|last factor is x2",
                "type: call|type: cal|type is 'cal'|did you mean 'call'",
                "strike: 0.1,||needs 'strike'|missing",
                "maturity: 1|maturity: 2027-01-01|maturity|valuation_date",
                "maturity: 1|maturity: 1, tolerance: 0|tolerance is 0|above 0",
                "trades:|trade:|'trade'|did you mean 'trades'",
                "0.2]}|0.2}|job.yaml:1|not valid YAML",
                "maturity: 1|maturity: 1, tolerance: 1e-10|path steps|years",
                "x1,|max(x1, 0),|'0)'|quotes"
            })
    void aFaultInTheJobIsNamedWithItsCure(String good, @Nullable String bad, String field, String cure) {
        assertRefused(
                Run.of("price", Run.write(folder, "job.yaml", JOB.replace(good, bad == null ? "" : bad))), field, cure);
    }

    @ParameterizedTest
    @CsvSource({
        "--tolerance, abc, --tolerance is 'abc'",
        "--threads, 0, from 1",
        "--estimator, mlcm, 'mlmc'",
        "--steps, 8, --samples",
        "--trade, cal, 'call'",
        "--sed, 1, --seed",
        "--output, no/such/file, folder does not exist",
        "--plugins, nowhere, --plugins"
    })
    void aFaultInAnOptionIsNamed(String option, String value, String message) {
        assertRefused(Run.of("price", Run.write(folder, "job.yaml", JOB), option, value), message);
    }

    @Test
    void theJobIsNeverOverwritten() throws IOException {
        Path job = Run.write(folder, "job.yaml", JOB);
        assertRefused(Run.of("price", job, "--output", job), "also an input");
        assertThat(Files.readString(job)).isEqualTo(JOB);
    }

    @Test
    void aMissingOrEmptyFileIsNamed() {
        assertRefused(Run.of("price", folder.resolve("none.yaml")), "none.yaml", "no such file");
        assertRefused(Run.of("price", Run.write(folder, "empty.yaml", "# nothing\n")), "empty");
    }

    @Test
    void aMatrixMayBeSkewUpToRounding() {
        assertThat(Run.of(
                                "price",
                                Run.write(
                                        folder,
                                        "job.yaml",
                                        JOB.replace("nu: 0.5", "nu: 0.5, A0: [[0, 0.30000000000000004], [-0.3, 0]]")))
                        .status())
                .isZero();
    }

    @Test
    void oneBadTradeAmongOthersFailsAlone() {
        Run run = Run.of(
                "price",
                Run.write(
                        folder,
                        "job.yaml",
                        JOB
                                + "  - {id: bad, type: formula, payoff: x1 +, maturity: 1}\n  - {id: nan, type: formula, payoff: log(x1), maturity: 1}"),
                "--format",
                "json");
        assertThat(run.status()).isEqualTo(1);
        assertThat(run.results().findValuesAsText("status")).containsExactly("ok", "failed", "failed");
        assertThat(run.results().get(1).get("error").asText()).contains("job.yaml:4", "column 5");
    }
}
