package dev.ballast.model.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Erf;
import org.junit.jupiter.api.Test;

class ElementaryTest {
    private static double[] line(double from, double to) {
        return IntStream.rangeClosed(0, 9999)
                .mapToDouble(i -> from + (to - from) * i / 9999)
                .toArray();
    }

    @Test
    void theExponentialIsTheLibrarys() {
        for (double[] x : List.of(line(-708, 709), line(-1, 1))) {
            double[] out = new double[x.length];
            Elementary.exp(out, x);
            assertThat(IntStream.range(0, x.length)
                            .mapToDouble(i -> Math.abs(out[i] / StrictMath.exp(x[i]) - 1))
                            .max()
                            .orElseThrow())
                    .isLessThan(5e-16);
        }
        double[] out = new double[5];
        Elementary.exp(out, new double[] {0, Double.NEGATIVE_INFINITY, -800, 800, Double.NaN});
        assertThat(out).containsExactly(1, 0, 0, Double.POSITIVE_INFINITY, Double.NaN);
    }

    @Test
    void theNormalDistributionKeepsItsDigitsInTheTail() {
        double[] x = line(-30, 9);
        double[] out = new double[x.length];
        Elementary.normal(out, x, new double[x.length], new double[x.length]);
        assertThat(IntStream.range(0, x.length)
                        .mapToDouble(i -> Math.abs(2 * out[i] / Erf.erfc(-x[i] / Math.sqrt(2)) - 1))
                        .max()
                        .orElseThrow())
                .isLessThan(1e-12);
    }
}
