package dev.ballast.moments;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.ballast.model.BallModel;
import dev.ballast.model.Model;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MomentsTest {
    private static double moment(Model model, double time, Integer... powers) {
        return Moments.upTo(Arrays.stream(powers).mapToInt(p -> p).sum(), model, time).stream()
                .filter(moment -> moment.powers().equals(List.of(powers)))
                .findFirst()
                .orElseThrow()
                .value();
    }

    @ParameterizedTest
    @CsvSource({"7, 1", "0.2, 3", "100, 30", "100, 0.001"})
    void theSquaredRadiusHasItsClosedForm(double kappa, double time) {
        BallModel model =
                BallModel.of(kappa, Math.sqrt(2), 0.7, 0.7).withNoiseRotations(new double[][] {{0, 3}, {-3, 0}});
        double settled = 4 / (4 + 2 * kappa);
        assertThat(moment(model, time, 2, 0) + moment(model, time, 0, 2))
                .isCloseTo(settled + (0.98 - settled) * Math.exp(-(4 + 2 * kappa) * time), within(1e-12));
    }

    @Test
    void theMeanSpiralsInwards() {
        BallModel model = BallModel.of(1, 0.5, 0.6, 0).withDriftRotation(new double[][] {{0, 2}, {-2, 0}});
        assertThat(moment(model, 0.7, 0, 1)).isCloseTo(-0.6 * Math.exp(-0.7) * Math.sin(1.4), within(1e-13));
    }

    @Test
    void aStiffModelSettlesOnItsBetaLaw() {
        // x² is Beta(½, κ/ν²) in one dimension.
        assertThat(moment(BallModel.of(100, 1, 0.9), 30, 6))
                .isCloseTo(0.5 * 1.5 * 2.5 / (100.5 * 101.5 * 102.5), withinPercentage(1e-8));
    }

    @Test
    void refusesAListTooLongToHold() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Moments.upTo(20, BallModel.of(1, 0.1, new double[50]), 1))
                .withMessageContaining("limit");
    }
}
