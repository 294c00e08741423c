package dev.ballast.cli.report;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ballast.mlmc.Estimate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RoundedTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            38274373     | 47755334 | 38,000,000 +/- 48,000,000 | #,##0
            -1234.5678   | 123      | -1,230 +/- 120            | #,##0
            -1234.5678   | 0.996    | -1,234.6 +/- 1.0          | #,##0.0
            0.53982784   | 0.0021   | 0.5398 +/- 0.0021         | #,##0.0000
            0.53982784   | 1e-11    | 0.539828 +/- 1e-6         | #,##0.000000
            0.53982784   | 0        | 0.539828 +/- 0            | #,##0.000000
            -3           | 4800     | 0 +/- 4,800               | #,##0
            0            | 0        | 0 +/- 0                   | #,##0
            1e-17        | 3.1e-10  | 0 +/- 3.1e-10             | #,##0
            1.234567e-7  | 2.5e-9   | 1.235e-7 +/- 2.5e-9       | 0.000E+00
            """)
    void aGreekHasOnlyTheDigitsThatMeanSomething(double value, double error, String shown, String format) {
        Rounded greek = Rounded.greek(Estimate.exact(value).withMoreBias(error));
        assertThat(greek.inLine()).isEqualTo(shown);
        assertThat(greek.value().format()).isEqualTo(format);
    }

    @Test
    void moneyIsRoundedToItsErrorAndKeepsItsCentsIfExact() {
        Estimate amount = Estimate.exact(12_345_678.912);
        assertThat(Rounded.money(amount).value().shown()).isEqualTo("12,345,678.91");
        assertThat(Rounded.money(amount.withMoreBias(3456)).inLine()).isEqualTo("12,345,700 +/- 3,500");
    }

    @Test
    void aMissingGreekIsBlank() {
        Rounded greek = Rounded.greek(Estimate.missing(Estimate.Status.REFUSED, "no step fits"));
        assertThat(greek.marked()).isEqualTo(Cell.BLANK);
        assertThat(greek.error()).isEqualTo(Cell.BLANK);
        assertThat(greek.status().shown()).isEqualTo("failed");
    }
}
