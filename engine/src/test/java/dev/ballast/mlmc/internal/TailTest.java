package dev.ballast.mlmc.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TailTest {
    /** The norms of exp(Z) for a standard normal Z: the log of the norm of order r is r / 2. */
    private static final Tail LOGNORMAL = new Tail(
            IntStream.range(0, 29).mapToObj(place -> Tail.order(place) / 2).toList());

    @ParameterizedTest
    @ValueSource(doubles = {1e-1, 1e-3, 1e-6})
    void theWorstOutcomesThatARunMayMissAddNoMoreThanTheAllowance(double allowance) {
        double samples = LOGNORMAL.rangeFor(allowance) / allowance;
        NormalDistribution normal = new NormalDistribution(null, 0, 1);
        double missed =
                Math.exp(0.5) * normal.cumulativeProbability(1 + normal.inverseCumulativeProbability(1 / samples));
        assertThat(missed).isBetween(allowance / 10, allowance);
    }

    @Test
    void aGainScalesTheRange() {
        assertThat(LOGNORMAL.times(10).rangeFor(1e-2)).isCloseTo(10 * LOGNORMAL.rangeFor(1e-3), withinPercentage(1e-9));
        assertThat(LOGNORMAL.worst(LOGNORMAL.times(10))).isEqualTo(LOGNORMAL.times(10));
        assertThat(Tail.NONE.worst(LOGNORMAL)).isEqualTo(LOGNORMAL);
    }
}
