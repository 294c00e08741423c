package dev.ballast.pricing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.ballast.discount.Discount;
import dev.ballast.mlmc.Batch;
import dev.ballast.mlmc.Controller;
import dev.ballast.mlmc.Estimate;
import dev.ballast.mlmc.LevelSampler;
import dev.ballast.mlmc.Prior;
import dev.ballast.mlmc.Tally;
import dev.ballast.mlmc.WorkParts;
import dev.ballast.model.BlackScholesModel;
import dev.ballast.product.Payoff;
import dev.ballast.product.Product;
import dev.ballast.product.Vanilla;
import dev.ballast.study.LevelTable;
import dev.ballast.study.Order;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.BiPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Giles' controller, ladders that a user fixes, and the parts of the work. */
class BaselineTest {
    private static final Pricer ASSET =
            Pricer.of(new BlackScholesModel(1, 0.2, 0)).discount(Discount.rate(0.05));
    private static final Pricer EULER =
            ASSET.estimator(Estimator.MLMC).scheme("euler-maruyama").baseSteps(1);
    private static final Product CALL = Vanilla.call("s", 1, 1);
    private static final double TRUTH = ASSET.price(CALL).price();

    @Test
    void gilesAlgorithmStartsOnLevelZeroAndSaysThatItIsUnguarded() {
        Valuation valuation =
                EULER.refine(4).gilesController(true).tolerance(3e-4).price(Fixtures.trades(CALL));
        Estimate estimate = valuation.prices().get(0).estimate();
        Fixtures.assertAgrees(valuation.prices().get(0), TRUTH);
        assertThat(estimate.levels().stream().map(Estimate.Level::steps)).startsWith(1L, 4L, 16L);
        assertThat(estimate.notes()).anyMatch(note -> note.contains("no audit"));
        assertThat(valuation.workParts()).isEqualTo(new WorkParts(valuation.work(), 0, 0));
    }

    @ParameterizedTest
    @ValueSource(ints = {3, 4})
    void aCoarsePathHasTheLawOfTheLevelBelow(int refinement) {
        LevelTable table = Study.of(EULER.refine(refinement), Payoff.of("s - lowest(s)", 1))
                .levels(4, 50_000);
        assertThat(table.levels()).allMatch(level -> level.consistency() < 1);
        assertThat(table.levels().get(3).steps()).isEqualTo((long) refinement * refinement * refinement);
    }

    @Test
    void aFinestLevelThatIsTooCoarseDoesNotConverge() {
        Estimate estimate = EULER.maxLevel(0).tolerance(3e-4).price(CALL).estimate();
        assertThat(estimate.status()).isEqualTo(Estimate.Status.NOT_CONVERGED);
        assertThat(estimate.levels()).hasSize(1);
        assertThat(estimate.value()).isCloseTo(TRUTH, within(4 * estimate.stdError() + 2 * estimate.bias()));
    }

    @Test
    void atALooseToleranceTheChecksAreMostOfTheWork() {
        Valuation valuation =
                Pricer.of(Fixtures.CALM).tolerance(0.02).price(Fixtures.trades(Vanilla.call("x1", 0.1, 1)));
        List<Estimate.Level> levels = valuation.prices().get(0).estimate().levels();
        assertThat(valuation.workParts().total()).isEqualTo(valuation.work());
        assertThat((double) valuation.workParts().estimator())
                .isEqualTo(IntStream.range(0, levels.size())
                        .mapToDouble(k -> (k == 0 ? 1 : 1.5)
                                * levels.get(k).steps()
                                * levels.get(k).samples())
                        .sum())
                .isLessThan(valuation.workParts().checks() / 10.0);
    }

    /** Corrections are normal, with mean h and variance h^1.5. If 95% of intervals hold an order, fewer than 87 of 100 do so once in 2,000 trials. */
    @Test
    void theIntervalsOfOrdersKeepTheirCoverage() {
        LevelSampler powerLaws = new LevelSampler() {
            @Override
            public List<Prior> priors() {
                return List.of(Prior.of(1, 1.5));
            }

            @Override
            public long steps(int level) {
                return 1L << level;
            }

            @Override
            public List<Tally> sample(Batch batch) {
                double h = 1.0 / steps(batch.level());
                Random random = new Random(batch.seedFor(0));
                double[] values = DoubleStream.generate(() -> h + Math.pow(h, 0.75) * random.nextGaussian())
                        .limit(batch.samples())
                        .toArray();
                return List.of(Tally.of(values, values.length));
            }
        };
        List<LevelTable> tables = LongStream.range(0, 100)
                .mapToObj(seed -> LevelTable.of(Controller.create().seed(seed), powerLaws, 7, 2000))
                .toList();
        BiPredicate<Optional<Order>, Double> holds =
                (order, truth) -> Math.abs(order.orElseThrow().value() - truth)
                        <= order.orElseThrow().halfWidth();
        assertThat(tables.stream()
                        .filter(table -> holds.test(table.alpha(), 1.0))
                        .count())
                .isGreaterThanOrEqualTo(87);
        assertThat(tables.stream()
                        .filter(table -> holds.test(table.beta(), 1.5))
                        .count())
                .isGreaterThanOrEqualTo(87);
        assertThat(tables).allMatch(table -> table.alpha().orElseThrow().halfWidth() < 0.4);
    }
}
