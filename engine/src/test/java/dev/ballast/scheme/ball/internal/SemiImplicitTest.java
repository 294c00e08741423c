package dev.ballast.scheme.ball.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.ballast.model.BallModel;
import dev.ballast.random.Simd;
import dev.ballast.random.internal.NormalStream;
import dev.ballast.scheme.catalogue.internal.Schemes;
import dev.ballast.scheme.internal.ModelStepper;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class SemiImplicitTest {
    @Test
    void stepsAsThePaperStatesAndNeverFeedsTheProjectionBack() {
        double kappa = 3;
        double nu = 1.4;
        double h = 0.05;
        BallModel model = BallModel.of(kappa, nu, 0.7, 0.7)
                .withDriftRotation(new double[][] {{0, 2}, {-2, 0}})
                .withNoiseRotations(new double[][] {{0, 1.5}, {-1.5, 0}});
        ModelStepper stepper = Schemes.named("semi-implicit").on(model).newStepper();
        stepper.reset();
        NormalStream stream = NormalStream.of(Simd.OFF, 3);
        double[][] z = NormalStream.rows(3);
        double[][] seen = NormalStream.rows(2);
        double[][] paths = Stream.generate(() -> new double[] {0.7, 0.7, Math.sqrt(0.02)})
                .limit(NormalStream.WIDTH)
                .toArray(double[][]::new);
        double c = kappa - nu * nu / 2;
        int projected = 0;
        for (int step = 0; step < 20; step++) {
            stream.fill(z);
            stepper.advance(h, z);
            stepper.observe(seen);
            for (int i = 0; i < paths.length; i++) {
                double[] p = paths[i];
                double[] w = {Math.sqrt(h) * z[0][i], Math.sqrt(h) * z[1][i], Math.sqrt(h) * z[2][i]};
                double b = p[2] - nu * (p[0] * w[0] + p[1] * w[1]) - (c + nu * nu) * p[2] * h;
                double decay = 1 - (kappa + 1.5 * 1.5 / 2) * h;
                double turn = 2 * h + 1.5 * w[2];
                paths[i] = new double[] {
                    decay * p[0] + turn * p[1] + nu * p[2] * w[0],
                    decay * p[1] - turn * p[0] + nu * p[2] * w[1],
                    (b + Math.sqrt(b * b + 4 * c * h)) / 2
                };
                double length = Math.max(1, Math.hypot(paths[i][0], paths[i][1]));
                projected += length > 1 ? 1 : 0;
                assertThat(new double[] {seen[0][i], seen[1][i]})
                        .containsExactly(new double[] {paths[i][0] / length, paths[i][1] / length}, within(1e-12));
            }
        }
        assertThat(projected).isPositive();
    }

    @Test
    void roundingDoesNotPushKappaOneOutOfTheDomain() {
        assertThat(Schemes.named("semi-implicit")
                        .on(BallModel.of(1, Math.sqrt(2), -0.7, 0.2))
                        .convergence()
                        .weak())
                .isCloseTo(0.5, within(1e-12));
    }

    @Test
    void warnsOnlyOutsideTheTheorem() {
        assertThat(Schemes.named("auto")
                        .on(BallModel.of(7, Math.sqrt(2), 0.7, 0.7))
                        .convergence()
                        .caveat())
                .isEmpty();
        assertThat(Schemes.named("auto")
                        .on(BallModel.of(4, Math.sqrt(2), 0.7, 0.7))
                        .convergence()
                        .caveat()
                        .orElseThrow())
                .contains("never reached");
        assertThat(Schemes.named("auto")
                        .on(BallModel.of(1.5, Math.sqrt(2), 0.7, 0.7))
                        .convergence()
                        .caveat()
                        .orElseThrow())
                .contains("is reached");
    }

    @Test
    void rotationsShortenTheStableStep() {
        BallModel calm = BallModel.of(7, 1, 0.5, 0);
        double[][] spin = {{0, 30}, {-30, 0}};
        for (BallModel model :
                List.of(calm.withDriftRotation(spin), calm.withNoiseRotations(spin), BallModel.of(100, 1, 0.5, 0))) {
            double h = Schemes.named("auto").on(model).longestStep(1);
            double turning = model.noiseRotations().size() * 900;
            double growth = Math.pow(1 - (model.kappa() + turning / 2) * h, 2)
                    + Math.pow(model.driftRotation().get(0).get(1) * h, 2)
                    + turning * h;
            assertThat(growth).isLessThan(1);
        }
    }
}
