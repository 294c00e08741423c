package dev.ballast.kernel.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class HotLoopTest {
    private static final double[] ODD = {
        0, -0.0, Double.NaN, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY, Double.MIN_VALUE, -1, 750, -750
    };

    @ParameterizedTest
    @EnumSource(HotLoop.class)
    void vectorCodeGivesTheBitsOfPlainCode(HotLoop loop) {
        SplittableRandom random = new SplittableRandom(1);
        for (int round = 0; round < 60; round++) {
            double size = Math.pow(10, round % 12 * 0.5 - 3);
            double least = round % 2 == 0 ? 0 : -size;
            double[][] plain = Stream.generate(
                            () -> random.doubles(Loop.WIDTH, least, size).toArray())
                    .limit(7)
                    .toArray(double[][]::new);
            if (round % 5 == 4) {
                System.arraycopy(ODD, 0, plain[1], 0, ODD.length);
            }
            double[][] vector = Arrays.stream(plain).map(double[]::clone).toArray(double[][]::new);
            double[] numbers = random.doubles(loop == HotLoop.MOMENTS ? 4 : 6).toArray();
            double[] vectorNumbers = numbers.clone();
            loop.plain().run(plain, numbers);
            new VectorLoops().of(loop).run(vector, vectorNumbers);
            // Later rows are inputs or spare.
            for (int row = 0; row < (loop == HotLoop.BALL_STEP ? 3 : 1); row++) {
                assertThat(Arrays.equals(vector[row], plain[row]))
                        .as("row %s of round %s", row, round)
                        .isTrue();
            }
            assertThat(vectorNumbers).isEqualTo(numbers);
        }
    }
}
