package dev.ballast.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.ballast.mlmc.Batch;
import dev.ballast.mlmc.Controller;
import dev.ballast.mlmc.LevelSampler;
import dev.ballast.mlmc.Prior;
import dev.ballast.mlmc.Tally;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;

class LevelTableTest {
    /** E W₁², with a coarse path whose increment is scaled: any scale but 1 gives it the wrong law. */
    private record Squares(double coarseScale) implements LevelSampler {
        @Override
        public List<Prior> priors() {
            return List.of(Prior.of(1, 1));
        }

        @Override
        public long steps(int level) {
            return 1L << level;
        }

        @Override
        public List<Tally> sample(Batch batch) {
            Random random = new Random(batch.seedFor(0));
            double h = 1.0 / steps(batch.level());
            double[] fine = new double[batch.samples()];
            double[] corrections = new double[batch.samples()];
            for (int i = 0; i < fine.length; i++) {
                double w = random.nextGaussian();
                fine[i] = w * w + h + 0.1 * Math.sqrt(h) * random.nextGaussian();
                corrections[i] = fine[i] - (batch.coupled() ? coarseScale * coarseScale * w * w + 2 * h : 0);
            }
            return List.of(Tally.of(corrections, fine, fine.length));
        }
    }

    @Test
    void aRightCouplingPassesAndHasItsOrders() {
        LevelTable table = LevelTable.of(Controller.create(), new Squares(1), 8, 100_000);
        assertThat(table.warnings()).isEmpty();
        for (Optional<Order> order : List.of(table.alpha(), table.beta(), table.gamma())) {
            assertThat(order.orElseThrow().value())
                    .isCloseTo(1, within(2 * order.orElseThrow().halfWidth() + 1e-9));
            assertThat(order.orElseThrow().fromSteps()).isEqualTo(16);
        }
    }

    @Test
    void theConsistencyCheckCatchesAWrongCoupling() {
        LevelTable table = LevelTable.of(Controller.create(), new Squares(1.05), 5, 100_000);
        assertThat(table.warnings())
                .anyMatch(warning -> warning.startsWith("The consistency check fails at 2, 4, 8, 16 steps"));
    }
}
