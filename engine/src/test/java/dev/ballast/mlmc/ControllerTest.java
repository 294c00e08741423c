package dev.ballast.mlmc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;

class ControllerTest {
    private static final int SEEDS = 40;
    private static final SyntheticSampler FIRST_ORDER = SyntheticSampler.withBias(level -> 0.3 * Math.pow(2, -level));

    private static Estimate estimate(Controller controller, LevelSampler sampler, double tolerance) {
        return controller.multilevel(sampler, tolerance).outputs().get(0);
    }

    /** A mean of n squared normal errors has a relative standard error of √(2/n). */
    private static void assertHonest(LevelSampler sampler, double truth, double tolerance) {
        double squares = 0;
        for (int seed = 0; seed < SEEDS; seed++) {
            Estimate estimate = estimate(Controller.create().seed(seed), sampler, tolerance);
            assertThat(estimate.status()).isEqualTo(Estimate.Status.OK);
            assertThat(estimate.rmse()).isPositive().isLessThanOrEqualTo(tolerance);
            squares += Math.pow((estimate.value() - truth) / tolerance, 2);
        }
        assertThat(squares / SEEDS).isLessThan(1 + 3.5 * Math.sqrt(2.0 / SEEDS));
    }

    @Test
    void errorOverSeedsIsWithinTheTolerance() {
        assertHonest(FIRST_ORDER, 1, 3e-3);
    }

    @Test
    void aMeanThatPassesThroughZeroDoesNotEndTheRun() {
        // The correction on level 3 is exactly 0, with a bias of six tolerances behind it.
        assertHonest(
                SyntheticSampler.withBias(level -> 0.9 * Math.pow(4, -level) - 0.3375 * Math.pow(2, -level)),
                1,
                4.5e-3);
    }

    @Test
    void theAuditFindsWhatEveryCoarseLevelAgreesOn() {
        assertHonest(SyntheticSampler.withBias(level -> level < 8 ? -0.5 : -0.5 * Math.pow(2, 7 - level)), 1, 1e-2);
    }

    @Test
    void anEstimateThatCouldNotBeAuditedIsNotOk() {
        SyntheticSampler unbiased = SyntheticSampler.withBias(level -> 0);
        assertThat(estimate(Controller.create(), unbiased, 0.05).status()).isEqualTo(Estimate.Status.OK);
        Estimate cut = estimate(Controller.create().maxWork(5e5), unbiased, 0.05);
        assertThat(cut.status()).isEqualTo(Estimate.Status.NOT_CONVERGED);
        assertThat(cut.notes().get(0)).contains("confirmed");
    }

    @Test
    void aPilotThatPassesTheLimitIsNotRun() {
        Estimates run = Controller.create()
                .maxWork(1e7)
                .multilevel(
                        new LevelSampler() {
                            @Override
                            public List<Prior> priors() {
                                return FIRST_ORDER.priors();
                            }

                            @Override
                            public long steps(int level) {
                                return 1L << (20 + level);
                            }

                            @Override
                            public List<Tally> sample(Batch batch) {
                                return FIRST_ORDER.sample(batch);
                            }
                        },
                        1e-2);
        assertThat(run.work()).isZero();
        assertThat(run.outputs().get(0).notes().get(0)).contains("max_work");
    }

    @Test
    void biasIsNeverExtrapolatedAboveTheWeakOrder() {
        Estimate estimate =
                estimate(Controller.create(), SyntheticSampler.withBias(level -> 5 * Math.pow(8, -level)), 2e-3);
        assertThat(estimate.rates().orElseThrow().alpha()).isLessThanOrEqualTo(1);
    }

    @Test
    void slowConvergenceIsNotFailure() {
        SyntheticSampler slow = new SyntheticSampler(
                level -> 2 * Math.pow(2, -0.5 * level),
                z -> z,
                new Prior(0.25, 1, 0.5, Double.POSITIVE_INFINITY, 0, Prior.Blindness.NONE));
        Estimate estimate = estimate(Controller.create(), slow, 3e-3);
        assertThat(estimate.status()).isEqualTo(Estimate.Status.OK);
        assertThat(estimate.levels().get(estimate.levels().size() - 1).steps()).isGreaterThan(1 << 18);
        assertThat(estimate.value()).isCloseTo(1, within(4 * 3e-3));
    }

    @Test
    void zeroVarianceProvesNothing() {
        double chance = new NormalDistribution().cumulativeProbability(-3.9);
        assertHonest(
                new SyntheticSampler(
                        level -> 0, z -> z > 3.9 ? 1 : 0, new Prior(1, 1, 1, 1, 0, Prior.Blindness.NONE), 0),
                1 + chance,
                2e-5);
    }

    @Test
    void usesOneLevelWhenThatIsCheapestAndSurvivesMeansOfZero() {
        Estimate estimate =
                estimate(Controller.create(), new SyntheticSampler(level -> 0, z -> z, Prior.of(1, 1), 0), 1e-2);
        assertThat(estimate.levels()).hasSize(1);
        assertThat(estimate.rates().orElseThrow().alpha()).isFinite();
    }

    @Test
    void keepsTheVarianceOfALargeOffset() {
        Estimate estimate = Controller.create()
                .fixed(new SyntheticSampler(level -> 1e8, z -> z, Prior.of(1, 1)), 200_001)
                .outputs()
                .get(0);
        assertThat(estimate.levels().get(0).samples()).isEqualTo(200_001);
        assertThat(estimate.levels().get(0).variance()).isCloseTo(1, within(4 * Math.sqrt(2 / 2e5)));
    }

    @Test
    void countsPastTwoBillion() {
        SampleMoments half = new SampleMoments(3_000_000_000L, 1, 3e9, 0, 9e9);
        assertThat(half.plus(half).count()).isEqualTo(6_000_000_000L);
        assertThat(half.plus(half).kurtosis()).isCloseTo(3, within(1e-9));
    }

    @Test
    void saysWhenItStoppedShort() {
        Estimate estimate = estimate(Controller.create().maxWork(2e6), FIRST_ORDER, 1e-4);
        assertThat(estimate.status()).isEqualTo(Estimate.Status.NOT_CONVERGED);
        assertThat(estimate.rmse()).isGreaterThan(1e-4);
        assertThat(estimate.value()).isCloseTo(1, within(4 * estimate.rmse()));
    }

    @Test
    void refusesYearsOfWorkAfterAShortPilot() {
        Estimates run = Controller.create().multilevel(FIRST_ORDER, 1e-10);
        assertThat(run.outputs().get(0).status()).isEqualTo(Estimate.Status.REFUSED);
        assertThat(run.outputs().get(0).notes().get(0)).contains("years");
        assertThat(run.work()).isLessThan(100_000_000);
    }

    @Test
    void aSingleLevelReachesTheToleranceToo() {
        Estimate estimate =
                Controller.create().singleLevel(FIRST_ORDER, 3e-3).outputs().get(0);
        assertThat(estimate.levels()).hasSize(1);
        assertThat(estimate.value()).isCloseTo(1, within(4 * 3e-3));
    }

    @Test
    void threadsChangeNoBit() {
        assertThat(Controller.create().runner(BatchRunner.threads(7)).multilevel(FIRST_ORDER, 2e-3))
                .isEqualTo(Controller.create().runner(BatchRunner.threads(1)).multilevel(FIRST_ORDER, 2e-3));
    }
}
