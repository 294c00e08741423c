package dev.ballast.mlmc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.api.Test;

class BiasModelTest {
    private static BiasModel of(double... means) {
        return Ladders.evidence(Ladders.withMeans(means)).bias();
    }

    @Test
    void meansThatHalveLeaveTheSumOfTheirSeries() {
        BiasModel bias = of(0.08, 0.04, 0.02, 0.01);
        assertThat(bias.alpha()).isCloseTo(1, within(0.01));
        assertThat(bias.at(4)).isCloseTo(0.01, withinPercentage(2));
        assertThat(bias.at(2)).isCloseTo(0.04, withinPercentage(2));
        assertThat(bias.at(6)).isCloseTo(0.0025, withinPercentage(3));
    }

    @Test
    void aSlowerFallThanExpectedIsBelieved() {
        double ratio = Math.sqrt(0.5);
        BiasModel bias = of(0.08, 0.08 * ratio, 0.04, 0.04 * ratio, 0.02, 0.02 * ratio);
        assertThat(bias.at(6)).isCloseTo(0.02 * ratio * ratio / (1 - ratio), withinPercentage(25));
    }

    @Test
    void aQuickerFallThanTheWeakOrderIsNot() {
        assertThat(of(0.64, 0.16, 0.04, 0.01).alpha()).isEqualTo(1);
    }

    @Test
    void aLastMeanOfZeroHidesNoBias() {
        assertThat(of(0.08, 0.04, 0.02, 0).at(4)).isGreaterThanOrEqualTo(0.0099);
    }
}
