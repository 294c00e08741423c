package dev.ballast.model.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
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

    @Test
    void logIsRightToTheLastPlacesAndAtTheEnds() {
        double[] x = DoubleStream.concat(
                        new Random(1).doubles(5000, -1, 1).map(u -> StrictMath.exp(700 * u * u * u * u * u)),
                        DoubleStream.of(1, 2, Double.MAX_VALUE, Double.MIN_VALUE))
                .toArray();
        double[] logs = new double[x.length];
        Elementary.log(logs, x);
        for (int i = 0; i < x.length; i++) {
            assertThat(logs[i]).isCloseTo(StrictMath.log(x[i]), within(3 * Math.ulp(StrictMath.log(x[i]))));
        }
        double[] ends = new double[4];
        Elementary.log(ends, new double[] {0, -1, Double.NaN, Double.POSITIVE_INFINITY});
        assertThat(ends).containsExactly(Double.NEGATIVE_INFINITY, Double.NaN, Double.NaN, Double.POSITIVE_INFINITY);
    }
}
