package dev.ballast.study;

import static dev.ballast.refusal.RefusalException.require;

import dev.ballast.algebra.internal.Cancellation;
import dev.ballast.mlmc.Controller;
import dev.ballast.mlmc.LevelSampler;
import dev.ballast.mlmc.SampleMoments;
import dev.ballast.mlmc.Tally;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;

/** One output, sampled alike on each level: the table of Giles' mlmc_test ("Multilevel Monte Carlo methods", 2015). */
public record LevelTable(List<Level> levels) {
    private static final double SIGNIFICANT = 3;
    private static final double HIGH_KURTOSIS = 100;

    /** Copies the levels. */
    public LevelTable {
        levels = List.copyOf(levels);
    }

    /**
     * The samples of a level.
     *
     * @param correction of the fine payoff less the coarse one; on the first level, of the payoff
     * @param consistency the gap between the correction's mean and the change in the payoff's mean from the level below, over three times the sum of their standard errors; above 1, the sum does not telescope
     * @param cost the path steps of a sample
     */
    public record Level(long steps, SampleMoments correction, SampleMoments payoff, double consistency, double cost) {}

    /**
     * Samples the first output on so many levels from level 0. If the run is stopped after two or more, the table ends there.
     *
     * @throws IllegalArgumentException if it cannot be sampled
     */
    public static LevelTable of(Controller controller, LevelSampler sampler, int levels, long samples) {
        List<Level> rows = new ArrayList<>();
        for (int level = 0; level < levels; level++) {
            int own = level;
            Optional<List<Tally>> tallies =
                    Cancellation.unlessStopped(() -> controller.sample(sampler, own, own > 0, samples));
            if (tallies.isEmpty() && level >= 2) {
                break;
            }
            Tally tally = tallies.orElseThrow(
                            () -> new Cancellation.Stopped(
                                    "the study was stopped before it had two levels; take fewer samples on each, or raise the limit"))
                    .get(0);
            require(
                    tally.failure().isEmpty() && tally.isFinite(),
                    "%s",
                    tally.failure().orElse("some samples are NaN or infinite"));
            rows.add(new Level(
                    sampler.steps(level),
                    tally.correction(),
                    tally.fine(),
                    level == 0 ? 0 : consistency(tally, rows.get(level - 1).payoff()),
                    sampler.work(level, level > 0)));
        }
        return new LevelTable(rows);
    }

    private static double consistency(Tally tally, SampleMoments below) {
        double gap = Math.abs(tally.correction().mean() - tally.fine().mean() + below.mean());
        double rounding = 1e-13 * Math.abs(below.mean()) + Double.MIN_NORMAL;
        return gap
                / (SIGNIFICANT * (tally.correction().stdError() + tally.fine().stdError() + below.stdError())
                        + rounding);
    }

    private List<Level> corrections() {
        return levels.subList(1, levels.size());
    }

    /** The order of the corrections' means, from those that stand out of their noise after the last change of sign. */
    public Optional<Order> alpha() {
        List<Level> run = new ArrayList<>();
        for (Level level : corrections()) {
            double mean = level.correction().mean();
            if (Math.abs(mean) > SIGNIFICANT * level.correction().stdError()) {
                run.removeIf(earlier -> earlier.correction().mean() * mean < 0);
                run.add(level);
            }
        }
        return fit(
                run,
                level -> new Order.Point(
                        level.steps(),
                        Math.abs(level.correction().mean()),
                        level.correction().stdError()
                                / Math.abs(level.correction().mean())));
    }

    /** The order of the corrections' variances. */
    public Optional<Order> beta() {
        return fit(
                corrections(),
                level -> new Order.Point(
                        level.steps(),
                        level.correction().variance(),
                        Math.sqrt(Math.max(0, level.correction().kurtosis() - 1)
                                / level.correction().count())));
    }

    /** The order at which the cost of a correction grows as h falls. */
    public Optional<Order> gamma() {
        return fit(corrections(), level -> new Order.Point(level.steps(), 1 / level.cost(), 0));
    }

    private static Optional<Order> fit(List<Level> levels, Function<Level, Order.Point> point) {
        return Order.fit(Order.settled(levels).stream().map(point).toList());
    }

    /** What in the table should make a reader doubt it. */
    public List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        stepsWhere(level -> level.consistency() > 1)
                .ifPresent(steps -> warnings.add("The consistency check fails at " + steps
                        + " steps: a coarse path may not have the law of the fine path of the level below."));
        stepsWhere(level -> level.correction().kurtosis() > HIGH_KURTOSIS)
                .ifPresent(steps -> warnings.add("The kurtosis is over 100 at " + steps
                        + " steps: a few samples carry the variance, which is therefore poorly known."));
        if (alpha().isEmpty()) {
            warnings.add(
                    "Fewer than three level means of one sign stand out of their noise, so alpha is not fitted; take more samples.");
        }
        return warnings;
    }

    private Optional<String> stepsWhere(Predicate<Level> condition) {
        return levels.stream()
                .filter(condition)
                .map(level -> Long.toString(level.steps()))
                .reduce((a, b) -> a + ", " + b);
    }
}
