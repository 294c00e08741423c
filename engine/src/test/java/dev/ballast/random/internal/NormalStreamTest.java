package dev.ballast.random.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.common.primitives.Ints;
import dev.ballast.random.Simd;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.apache.commons.math3.stat.inference.ChiSquareTest;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.apache.commons.rng.core.source64.XoShiRo256PlusPlus;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class NormalStreamTest {
    private static final int WIDTH = NormalStream.WIDTH;

    static List<NormalKernel> kernels() {
        return List.of(PlainNormalKernel.INSTANCE, new VectorNormalKernel());
    }

    @ParameterizedTest
    @MethodSource("kernels")
    void eachLaneIsCommonsRngsXoshiro(NormalKernel kernel) {
        long[] state = new SplitMix64(5L).longs(4L * NormalKernel.LANES).toArray();
        List<XoShiRo256PlusPlus> lanes = IntStream.range(0, NormalKernel.LANES)
                .mapToObj(lane -> new XoShiRo256PlusPlus(IntStream.range(0, 4)
                        .mapToLong(w -> state[w * NormalKernel.LANES + lane])
                        .toArray()))
                .toList();
        long[] words = new long[WIDTH];
        for (int round = 0; round < 3; round++) {
            kernel.words(state, words);
            assertThat(words)
                    .isEqualTo(IntStream.range(0, WIDTH)
                            .mapToLong(i -> lanes.get(i % NormalKernel.LANES).nextLong())
                            .toArray());
        }
    }

    @Test
    void bothKernelsGiveTheSameBits() {
        UniformRandomProvider random = new SplitMix64(6L);
        for (int round = 0; round < 200; round++) {
            long[] words = random.longs(WIDTH).toArray();
            words[0] = 0;
            words[1] = -1;
            words[WIDTH / 2] = 0;
            words[WIDTH / 2 + 1] = -1;
            assertThat(pairs(new VectorNormalKernel(), words)).isDeepEqualTo(pairs(PlainNormalKernel.INSTANCE, words));
        }
    }

    @Test
    void theRadiusIsBoxMullersAndReachesSevenSigma() {
        long[] words = LongStream.range(0, WIDTH)
                .map(i -> (0x9E3779B97F4A7C15L * (i + 1)) >>> (i % 64))
                .toArray();
        double[][] normals = pairs(PlainNormalKernel.INSTANCE, words);
        for (int i = 0; i < WIDTH; i++) {
            double u = ((half(words, i) >>> 1) + ((half(words, WIDTH + i) & 0xFF) + 0.5) / 256) * 0x1p-31;
            assertThat(Math.pow(Math.hypot(normals[0][i], normals[1][i]), 2))
                    .isCloseTo(-2 * Math.log(u), within(2e-6 * (1 - 2 * Math.log(u))));
        }
        assertThat(Arrays.stream(normals)
                        .flatMapToDouble(Arrays::stream)
                        .map(Math::abs)
                        .max()
                        .orElseThrow())
                .isGreaterThan(7);
    }

    private static long half(long[] words, int index) {
        return (words[index / 2] >>> (32 * (index % 2))) & 0xFFFFFFFFL;
    }

    /** Against the transform in double precision of the same words, which takes away the noise of sampling. */
    @Test
    void singlePrecisionKeepsTheVariance() {
        UniformRandomProvider random = new SplitMix64(7L);
        double[] excess = new double[2];
        int rounds = 4000;
        for (int round = 0; round < rounds; round++) {
            long[] words = random.longs(WIDTH).toArray();
            double[][] normals = pairs(PlainNormalKernel.INSTANCE, words);
            for (int i = 0; i < WIDTH; i++) {
                double squared = -2
                        * Math.log(((half(words, i) >>> 1) + ((half(words, WIDTH + i) & 0xFF) + 0.5) / 256) * 0x1p-31);
                double sine = Math.sin(2 * Math.PI * (half(words, WIDTH + i) >>> 9) * 0x1p-23);
                excess[0] += (normals[0][i] * normals[0][i] - squared * sine * sine) / (rounds * WIDTH);
                excess[1] += (normals[1][i] * normals[1][i] - squared * (1 - sine * sine)) / (rounds * WIDTH);
            }
        }
        assertThat(excess).containsExactly(new double[2], within(2e-7));
    }

    @Test
    void normalsFollowTheNormalLawIntoTheTails() {
        int bins = 40;
        long[] counts = new long[bins];
        double[][] rows = NormalStream.rows(3);
        NormalStream stream = NormalStream.of(Simd.OFF, 1);
        for (int round = 0; round < 50_000; round++) {
            stream.fill(rows);
            for (double[] row : rows) {
                for (double z : row) {
                    counts[Ints.constrainToRange((int) Math.floor(4 * z) + bins / 2, 0, bins - 1)]++;
                }
            }
        }
        NormalDistribution normal = new NormalDistribution();
        double[] expected = IntStream.range(0, bins)
                .mapToDouble(k -> normal.probability(
                        k == 0 ? -40 : (k - bins / 2) / 4.0, k == bins - 1 ? 40 : (k + 1 - bins / 2) / 4.0))
                .toArray();
        assertThat(new ChiSquareTest().chiSquareTest(expected, counts)).isGreaterThan(1e-4);
    }

    @Test
    void lanesRowsBatchesLevelsAndSeedsAreUncorrelated() {
        int draws = 20_000;
        List<NormalStream> streams = Stream.of(
                        new long[] {0, 0, 0, 0},
                        new long[] {1, 0, 0, 0},
                        new long[] {0, 1, 0, 0},
                        new long[] {0, 0, 1, 0},
                        new long[] {0, 0, 0, 1})
                .map(key -> NormalStream.of(Simd.OFF, key))
                .toList();
        double[][] rows = NormalStream.rows(2);
        double[][] sample = new double[draws][];
        for (int i = 0; i < draws; i++) {
            sample[i] = streams.stream()
                    .flatMapToDouble(stream -> {
                        stream.fill(rows);
                        return DoubleStream.of(rows[0][0], rows[0][1], rows[0][7], rows[0][8], rows[1][0])
                                .flatMap(z -> DoubleStream.of(z, z * z));
                    })
                    .toArray();
        }
        RealMatrix correlations = new PearsonsCorrelation(sample).getCorrelationMatrix();
        for (int i = 0; i < sample[0].length; i++) {
            for (int j = 0; j < i - i % 2; j++) {
                assertThat(correlations.getEntry(i, j)).isCloseTo(0, within(5 / Math.sqrt(draws)));
            }
        }
    }

    private static double[][] pairs(NormalKernel kernel, long[] words) {
        double[][] rows = NormalStream.rows(2);
        kernel.pairs(words, rows[0], rows[1], new float[3][WIDTH]);
        return rows;
    }
}
