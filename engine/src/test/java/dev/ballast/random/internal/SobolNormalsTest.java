package dev.ballast.random.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.ballast.mlmc.SampleMoments;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;

class SobolNormalsTest {
    private static final NormalDistribution NORMAL = new NormalDistribution();

    private static double[] chances(SobolNormals sobol, int coordinate, int rows) {
        return IntStream.range(0, rows)
                .boxed()
                .flatMapToDouble(row -> {
                    double[] normals = new double[NormalStream.WIDTH];
                    sobol.fill(coordinate, row, normals);
                    return Arrays.stream(normals).map(NORMAL::cumulativeProbability);
                })
                .toArray();
    }

    @Test
    void quantilesAreThoseOfTheLibrary() {
        int[] words = IntStream.concat(
                        IntStream.of(0, 1, 4000, -1, Integer.MAX_VALUE, Integer.MIN_VALUE), new Random(1).ints(10_000))
                .toArray();
        double[] normals = new double[words.length];
        NormalQuantile quantile = new NormalQuantile();
        double[] row = new double[NormalStream.WIDTH];
        for (int from = 0; from < words.length; from += row.length) {
            quantile.of(Arrays.copyOfRange(words, from, from + row.length), row);
            System.arraycopy(row, 0, normals, from, Math.min(row.length, words.length - from));
        }
        for (int i = 0; i < words.length; i++) {
            assertThat(normals[i])
                    .isCloseTo(
                            NORMAL.inverseCumulativeProbability((Integer.toUnsignedLong(words[i]) + 0.5) * 0x1p-32),
                            within(1e-8));
        }
    }

    @Test
    void scramblingKeepsOnePointInEachCell() {
        SobolNormals sobol = new SobolNormals(3);
        for (int coordinate : new int[] {0, 1, 7, SobolNormals.DIMENSIONS - 1}) {
            assertThat(Arrays.stream(chances(sobol, coordinate, 4))
                            .mapToInt(u -> (int) (1024 * u))
                            .distinct())
                    .hasSize(1024);
        }
        double[] first = chances(sobol, 0, 4);
        double[] second = chances(sobol, 1, 4);
        assertThat(IntStream.range(0, 1024)
                        .map(i -> 32 * (int) (32 * first[i]) + (int) (32 * second[i]))
                        .distinct())
                .hasSize(1024);
    }

    @Test
    void overScramblingsAPointIsUniform() {
        double[] firsts = IntStream.range(0, 4000)
                .mapToDouble(key -> chances(new SobolNormals(key), 5, 1)[0])
                .toArray();
        SampleMoments moments = SampleMoments.of(firsts, firsts.length);
        assertThat(moments.mean()).isCloseTo(0.5, within(4 * moments.stdError()));
        assertThat(moments.variance()).isCloseTo(1.0 / 12, within(4 * Math.sqrt(1.0 / 180 / firsts.length)));
    }
}
