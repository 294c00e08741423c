package dev.ballast.scheme.lamperti.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import dev.ballast.model.BallModel;
import dev.ballast.model.CirModel;
import dev.ballast.model.JacobiModel;
import dev.ballast.random.internal.NormalStream;
import dev.ballast.scheme.catalogue.internal.Schemes;
import dev.ballast.scheme.internal.ModelStepper;
import java.util.Arrays;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.junit.jupiter.api.Test;

class LampertiTest {
    @Test
    void aStepOnABandSolvesThePapersEquation() {
        double h = 1.0 / 16;
        double[][] z = NormalStream.rows(1);
        Arrays.setAll(z[0], i -> -6 + 12.0 * i / z[0].length);
        for (double start : new double[] {0, 0.01, 0.4, 0.5, 0.97}) {
            ModelStepper stepper = Schemes.named("lamperti")
                    .on(new JacobiModel(2, 0.3, 0.9, 0, 1, start))
                    .newStepper();
            stepper.reset();
            stepper.advance(h, z);
            double[][] state = NormalStream.rows(1);
            stepper.observe(state);
            for (int i = 0; i < z[0].length; i++) {
                double moved = 2 * Math.asin(Math.sqrt(start)) + 0.9 * Math.sqrt(h) * z[0][i];
                double root = new BrentSolver(1e-14)
                        .solve(
                                1000,
                                x -> x
                                        - moved
                                        - h * ((0.6 - 0.2025) / Math.tan(x / 2) - (1.4 - 0.2025) * Math.tan(x / 2)),
                                1e-9,
                                Math.PI - 1e-9);
                assertThat(state[0][i]).isCloseTo(Math.pow(Math.sin(root / 2), 2), within(1e-8));
            }
        }
    }

    @Test
    void autoLeavesItWhereAnEdgeIsReachedAndRoundingDoesNotDecide() {
        assertThat(Schemes.named("auto").on(new CirModel(0.8, 0.04, 0.1, 0.03)).name())
                .isEqualTo("lamperti");
        assertThat(Schemes.named("auto")
                        .on(new JacobiModel(1.03, 7.7745, 1.32, 7.75, 7.85, 7.78))
                        .name())
                .isEqualTo("chi-square");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Schemes.named("lamperti").on(new CirModel(0.2, 0.05, 0.2, 0.05)))
                .withMessageContainingAll("above 0.5", "use chi-square");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Schemes.named("semi-implicit").on(BallModel.of(0.3, 1, 0, 0)))
                .withMessageContainingAll("at least 0.5", "use chi-square");
    }
}
