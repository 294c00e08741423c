package dev.ballast.path.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.ballast.mlmc.SampleMoments;
import dev.ballast.random.Simd;
import dev.ballast.random.internal.NormalStream;
import dev.ballast.random.internal.SobolNormals;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class QuasiNoiseTest {
    /** Products of neighbours, and squares, over 64 scramblings. Beyond 4,096 steps, weights are shared by runs of steps. */
    @ParameterizedTest
    @ValueSource(ints = {1, 5, 40, 9001})
    void incrementsAreIndependentStandardNormals(int steps) {
        TimeGrid grid = TimeGrid.exactly(steps, 1, new TreeSet<>(List.of(0.13)), Set.of());
        WeightedBridge bridge = new WeightedBridge(grid.times(0), steps, time -> Math.exp(3 * (time - 1)), 16);
        double[][] means = new double[3][64];
        for (int key = 0; key < 64; key++) {
            Noise noise = new QuasiNoise(bridge, 1, new SobolNormals(key), NormalStream.of(Simd.OFF, key));
            noise.startPaths();
            double[][] normals = NormalStream.rows(1);
            double[] sum = new double[NormalStream.WIDTH];
            for (int step = 0; step < steps; step++) {
                double[] before = normals[0].clone();
                noise.next(normals);
                for (int i = 0; i < sum.length; i++) {
                    sum[i] += normals[0][i];
                    means[0][key] += (normals[0][i] * normals[0][i] - 1) / steps;
                    means[1][key] += normals[0][i] * before[i] / steps;
                }
            }
            means[2][key] =
                    Arrays.stream(sum).map(total -> total * total / steps - 1).sum();
        }
        for (double[] statistic : means) {
            SampleMoments moments = SampleMoments.of(statistic, statistic.length);
            assertThat(moments.mean()).isCloseTo(0, within(4 * moments.stdError()));
        }
    }
}
