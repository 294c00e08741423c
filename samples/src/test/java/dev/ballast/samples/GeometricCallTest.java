package dev.ballast.samples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.ballast.mlmc.Controller;
import dev.ballast.mlmc.Estimate;
import dev.ballast.study.LevelTable;
import org.junit.jupiter.api.Test;

class GeometricCallTest {
    @Test
    void thePriceIsBlackAndScholes() {
        Estimate call = Controller.create()
                .multilevel(new GeometricCall(), 0.005)
                .outputs()
                .get(0);
        assertThat(call.rmse()).isLessThanOrEqualTo(0.005);
        assertThat(call.value()).isCloseTo(10.450584, within(4 * call.stdError() + call.bias()));
    }

    /** A variance from 100,000 samples of kurtosis under 20 has a standard error under 1.4%. */
    @Test
    void theVariancesAreThosePublishedWithTheRPackage() {
        double[] published = {161.4, 4.439, 1.068, 0.2717, 0.06912, 0.01723};
        LevelTable table = LevelTable.of(Controller.create(), new GeometricCall(), 6, 100_000);
        for (int level = 0; level < published.length; level++) {
            assertThat(table.levels().get(level).correction().variance())
                    .isCloseTo(published[level], withinPercentage(5));
        }
        assertThat(table.levels()).allMatch(level -> level.consistency() < 1);
    }
}
