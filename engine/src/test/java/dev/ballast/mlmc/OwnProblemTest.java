package dev.ballast.mlmc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntToLongFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Problems whose true value is 1: with n steps, the bias is n^-alpha and a correction's variance n^-beta. */
class OwnProblemTest {
    private static final IntToLongFunction DOUBLING = level -> 1L << level;

    /** {@code first} is the standard deviation of level 0, and {@code broken} a level that gives NaN. */
    private record Problem(
            IntToLongFunction mesh, double alpha, double beta, double gamma, double unit, double first, int broken)
            implements LevelSampler {
        @Override
        public List<Prior> priors() {
            return List.of(Prior.of(alpha, beta));
        }

        @Override
        public long steps(int level) {
            return mesh.applyAsLong(level);
        }

        @Override
        public double work(int level, boolean coupled) {
            return unit * Math.pow(steps(level), gamma);
        }

        @Override
        public List<Tally> sample(Batch batch) {
            SplittableRandom random = new SplittableRandom(batch.seedFor(0));
            double bias = batch.level() == broken ? Double.NaN : Math.pow(steps(batch.level()), -alpha);
            double[] fine = DoubleStream.generate(
                            () -> 1 + bias + (batch.level() == 0 ? first : 1) * random.nextGaussian())
                    .limit(batch.samples())
                    .toArray();
            double[] changes = !batch.coupled()
                    ? fine
                    : DoubleStream.generate(() -> bias
                                    - Math.pow(steps(batch.level() - 1), -alpha)
                                    + Math.pow(steps(batch.level()), -beta / 2) * random.nextGaussian())
                            .limit(batch.samples())
                            .toArray();
            return List.of(Tally.of(changes, fine, fine.length));
        }
    }

    private static Estimates run(Controller controller, Problem problem, double tolerance) {
        Estimates run = controller.multilevel(problem, tolerance);
        assertThat(run.outputs().get(0).status()).isEqualTo(Estimate.Status.OK);
        assertThat(run.outputs().get(0).value())
                .isCloseTo(
                        1,
                        within(4 * run.outputs().get(0).stdError()
                                + run.outputs().get(0).bias()));
        return run;
    }

    @Test
    void unevenLevelsAndANaNAreNamed() {
        assertThatIllegalArgumentException()
                .isThrownBy(() ->
                        Controller.create().multilevel(new Problem(level -> 2 + 2 * level, 1, 2, 1, 1, 1, -1), 0.01))
                .withMessageContaining("one factor");
        assertThat(Controller.create()
                        .multilevel(new Problem(DOUBLING, 1, 2, 1, 1, 1, 2), 0.01)
                        .outputs()
                        .get(0)
                        .notes()
                        .get(0))
                .contains("level 2", "batch 0");
    }

    @Test
    void aDearProblemOfSecondOrderCostsLittleAndKeepsToItsBudget() {
        assertThat(run(Controller.create(), new Problem(DOUBLING, 2, 4, 3, 1, 1, -1), 1e-3)
                        .work())
                .isLessThan(100_000_000);
        Estimates limited =
                Controller.create().maxWork(1e6).multilevel(new Problem(level -> 4L << level, 2, 4, 3, 1, 1, -1), 1e-3);
        assertThat(limited.outputs().get(0).status()).isEqualTo(Estimate.Status.NOT_CONVERGED);
        assertThat(limited.work()).isLessThan(1_100_000);
    }

    @Test
    void theUnitOfWorkChangesNothing() {
        assertThat(run(Controller.create(), new Problem(DOUBLING, 1, 2, 1, 0x1p30, 1, -1), 4e-3)
                        .outputs())
                .isEqualTo(run(Controller.create(), new Problem(DOUBLING, 1, 2, 1, 1, 1, -1), 4e-3)
                        .outputs());
    }

    @Test
    void aConstantLevelZeroCostsNoMoreThanANoisyOne() {
        assertThat(run(Controller.create(), new Problem(DOUBLING, 1, 1.5, 1, 1, 0, -1), 2e-3)
                        .work())
                .isLessThan(run(Controller.create(), new Problem(DOUBLING, 1, 1.5, 1, 1, 1, -1), 2e-3)
                        .work());
    }

    @Test
    void thePilotAndTheBatchesHaveTheSizesAskedFor() {
        List<Batch> batches = new ArrayList<>();
        run(
                Controller.create().pilot(8).batchSize(4).runner((sampler, round, sink) -> {
                    batches.addAll(round);
                    BatchRunner.threads(1).run(sampler, round, sink);
                }),
                new Problem(DOUBLING, 1, 2, 1, 1, 1, -1),
                0.05);
        assertThat(batches).allMatch(batch -> batch.samples() <= 4);
        assertThat(batches.subList(0, 32))
                .as("four grains on each level of the pilot")
                .filteredOn(batch -> batch.level() == 3)
                .hasSize(8);
    }

    @Tag("slow")
    @Test
    void theUnbiasedEstimatorIsUnbiasedAndCovers() {
        List<Estimate> runs = IntStream.rangeClosed(1, 200)
                .mapToObj(seed -> Controller.create()
                        .seed(seed)
                        .unbiased(new Problem(DOUBLING, 1, 2, 1, 1, 1, -1), 0.02)
                        .outputs()
                        .get(0))
                .toList();
        assertThat(runs).allMatch(run -> run.status() == Estimate.Status.OK && run.bias() == 0);
        assertThat(runs.stream().mapToDouble(Estimate::value).average().orElseThrow())
                .isCloseTo(1, within(3.5 * 0.02 / Math.sqrt(200)));
        assertThat(runs.stream()
                        .filter(run -> Math.abs(run.value() - 1) <= run.halfWidth())
                        .count())
                .isGreaterThan((long) (190 - 3 * Math.sqrt(200 * 0.95 * 0.05)));
        assertThat(Controller.create()
                        .unbiased(new Problem(DOUBLING, 1, 1, 1, 1, 1, -1), 0.02)
                        .outputs()
                        .get(0)
                        .notes()
                        .get(0))
                .contains("fall faster than costs rise");
    }
}
