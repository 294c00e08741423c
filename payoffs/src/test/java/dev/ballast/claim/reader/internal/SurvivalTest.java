package dev.ballast.claim.reader.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.ballast.formula.internal.Range;
import dev.ballast.random.internal.NormalStream;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SurvivalTest {
    private record Bridge(double[] from, double[] to, double[] variance, double[] shortfall, double[] excursion)
            implements Watch.Span {}

    private static double[] row(double value) {
        return DoubleStream.generate(() -> value).limit(NormalStream.WIDTH).toArray();
    }

    @ParameterizedTest
    @CsvSource({"0.5, 0.5, 0.01", "0.1, 0.8, 0.05", "0.9, 0.3, 0.4", "0.4, 0.6, 3", "0.02, 0.05, 0.002"})
    void twoBarriersMatchTheSineSeriesOfKilledBrownianMotion(double from, double to, double variance) {
        Survival survival = new Survival(new Range(0, 1));
        survival.reset();
        survival.bridge(new Bridge(row(from), row(to), row(variance), row(0), row(0)));
        double killed = IntStream.rangeClosed(1, 200)
                .mapToDouble(k -> 2
                        * Math.sin(k * Math.PI * from)
                        * Math.sin(k * Math.PI * to)
                        * Math.exp(-k * k * Math.PI * Math.PI * variance / 2))
                .sum();
        assertThat(survival.value()[0])
                .isCloseTo(killed / new NormalDistribution(from, Math.sqrt(variance)).density(to), within(1e-7));
    }
}
