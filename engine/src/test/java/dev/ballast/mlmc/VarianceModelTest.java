package dev.ballast.mlmc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.api.Test;

class VarianceModelTest {
    private static VarianceModel withFourthLevel(Tally tally) {
        Ladder ladder = Ladders.withMeans(0, 0, 0);
        ladder.add(Rung.correction(4), tally);
        return Ladders.evidence(ladder).variances();
    }

    @Test
    void wellSampledVariancesAreKeptAndExtrapolated() {
        VarianceModel model = Ladders.evidence(Ladders.withMeans(0, 0, 0, 0)).variances();
        assertThat(model.beta()).isCloseTo(1, within(0.01));
        assertThat(model.of(Rung.correction(3))).isCloseTo(Ladders.variance(3), withinPercentage(0.1));
        assertThat(model.of(Rung.correction(7))).isCloseTo(Ladders.variance(7), withinPercentage(2));
    }

    @Test
    void aLevelWithNoEventTakesTheVariancePredictedFromBelow() {
        assertThat(withFourthLevel(Ladders.tally(256, 0, 0, 0)).of(Rung.correction(4)))
                .isCloseTo(Ladders.variance(4), withinPercentage(2));
    }

    @Test
    void aJumpInVarianceIsNewsOnlyOnSeveralEvents() {
        SampleMoments onManyEvents = Ladders.tally(256, 0, 100, 3).correction();
        assertThat(VarianceModel.isNews(onManyEvents, 1)).isTrue();
        assertThat(VarianceModel.isNews(onManyEvents, 50)).isFalse();
        assertThat(VarianceModel.isNews(Ladders.tally(256, 0, 100, 256).correction(), 1))
                .isFalse();
    }

    @Test
    void unseenOutcomesTakeASmallPartOfTheTolerance() {
        VarianceModel model = Ladders.evidence(Ladders.withMeans(0, 0, 0)).variances();
        assertThat(model.unseen(100)).isCloseTo(2e-4, withinPercentage(1e-6));
        assertThat(model.unseen(model.samplesToBoundUnseen(1e-3))).isCloseTo(0.08 * 1e-6, withinPercentage(1e-6));
    }
}
