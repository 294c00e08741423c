package dev.ballast.pricing;

import static dev.ballast.refusal.RefusalException.require;

import dev.ballast.algebra.internal.Cancellation;
import dev.ballast.mlmc.Controller;
import dev.ballast.mlmc.Estimate;
import dev.ballast.mlmc.Estimates;
import dev.ballast.mlmc.LevelSampler;
import dev.ballast.mlmc.Prior;
import dev.ballast.mlmc.Rates;
import dev.ballast.mlmc.WorkParts;
import dev.ballast.path.internal.PathSampler;
import dev.ballast.pricing.portfolio.internal.Group;
import dev.ballast.pricing.portfolio.internal.Holding;
import dev.ballast.pricing.portfolio.internal.Limits;
import dev.ballast.pricing.portfolio.internal.Portfolio;
import dev.ballast.pricing.portfolio.internal.Position;
import dev.ballast.pricing.portfolio.internal.SimulationMethod;
import dev.ballast.pricing.run.internal.ControllerRuns;
import dev.ballast.product.Product;
import dev.ballast.random.internal.NormalStream;
import dev.ballast.refusal.RefusalException;
import dev.ballast.scheme.Convergence;
import dev.ballast.study.LevelTable;
import dev.ballast.study.StrongErrors;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.function.BiFunction;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;

/** How one product's price converges, by a pricer's model, discounting, scheme and seed. A polynomial is simulated too.
 * The pricer's limits hold for all calls together. A call that they leave without a result throws a {@link java.util.concurrent.CancellationException}. */
public final class Study {
    private static final double TABLE_WORK = 1e9;
    private static final double MOST_TABLE_SAMPLES = 200_000;
    /** Of a limit on work. The rest is for the strong errors and the comparisons. */
    private static final double TABLE_SHARE = 0.3;

    private static final int MOST_LEVELS = 24;

    private final String scheme;
    private final Convergence convergence;
    private final OptionalDouble exact;
    private final Controller controller;
    private final LevelSampler sampler;
    private final BiFunction<OptionalLong, Boolean, StrongErrors> strongErrors;
    private final Runner runner;
    private final Limits limits;

    /** Estimates the first output, on the seed that is so many after the first. */
    private interface Runner {
        Estimates run(Optional<Estimator> estimator, double tolerance, int repeat);
    }

    private Study(Controller controller, LevelSampler sampler, String name, long seed, boolean isGiles) {
        this.limits = new Limits(Optional.empty(), OptionalDouble.empty(), () -> false);
        this.scheme = name;
        this.convergence = new Convergence(
                Double.NaN,
                Double.NaN,
                sampler.priors().get(0).weakOrder(),
                Optional.of("The least orders are the sampler's own priors."));
        this.exact = OptionalDouble.empty();
        this.controller = controller.seed(seed);
        this.sampler = sampler;
        this.strongErrors = (samples, isLifted) -> new StrongErrors(List.of(), List.of());
        this.runner = (estimator, tolerance, repeat) -> {
            Controller seeded = controller.seed(seed + repeat);
            return switch (estimator.orElse(Estimator.MLMC)) {
                case MLMC -> isGiles ? seeded.giles(sampler, tolerance) : seeded.multilevel(sampler, tolerance);
                case SINGLE -> seeded.singleLevel(sampler, tolerance);
                case UNBIASED -> seeded.unbiased(sampler, tolerance);
                default ->
                    throw new RefusalException(
                            "a sampler of your own makes its own random numbers, so its estimators are mlmc, single and unbiased");
            };
        };
    }

    private Study(Pricer given, Product product) {
        Estimator estimator = Estimator.valueOf(given.settings().estimator().name());
        boolean isQuasiRandom = estimator == Estimator.MLQMC
                || (estimator == Estimator.AUTO && given.settings().fast());
        this.limits = new Limits(given.settings());
        Pricer simulating = given.estimator(isQuasiRandom ? Estimator.MLQMC : Estimator.MLMC)
                .runner(limits.rationing(given.settings().runner()))
                .cancelWhen(limits::isOver);
        require(estimator != Estimator.EXACT, "a study simulates, so its estimator cannot be exact");
        require(
                given.settings().relativeTolerance().isEmpty()
                        && given.settings().totalTolerance().isEmpty(),
                "a study takes absolute tolerances only");
        Portfolio portfolio = limits.complete(() ->
                Portfolio.of(simulating.settings(), List.of(new Holding("study", product, 1, given.tolerance()))));
        portfolio.only(Position.Settled.class).values().forEach(position -> {
            Estimate estimate = position.estimate();
            throw new RefusalException(
                    estimate.hasValue()
                            ? "the payoff is the same on every path, so there is nothing to study"
                            : String.join(" ", estimate.notes()));
        });
        require(
                portfolio.only(Position.Exercisable.class).isEmpty(),
                "a trade with exercise dates cannot be studied; study one of its dates");
        Group group = portfolio.groups().get(0);
        SimulationMethod method = limits.complete(() ->
                new ControllerRuns(simulating.settings(), new Limits(simulating.settings()), 1).choose(group, 1, 1));
        Pricer pricer = simulating.scheme(method.scheme().choice());
        this.scheme = method.scheme().name();
        this.convergence = method.scheme().convergence();
        this.exact = group.positions().get(0).exact();
        this.controller = group.controller();
        this.sampler = method.sampler(group);
        this.strongErrors = (samples, isLifted) -> StrongErrors.of(
                group.controller(), pricer.model(), pricer.settings().scheme(), group.horizon(), samples, isLifted);
        this.runner = (other, tolerance, repeat) -> {
            Valuation valuation = other.map(pricer::estimator)
                    .orElse(pricer)
                    .tolerance(tolerance)
                    .seed(pricer.seed() + repeat)
                    .price(List.of(Trade.of("study", product)));
            return new Estimates(
                    List.of(valuation.prices().get(0).estimate()), valuation.work(), valuation.workParts());
        };
    }

    /** Prepares a study of any sampler's first output, from this seed on. It has no strong errors. */
    public static Study of(Controller controller, LevelSampler sampler, long seed) {
        return ofEachOutput(controller, sampler, seed, false).get(0);
    }

    /** Likewise a study of each of its outputs, by Ballast's controller or by {@link Controller#giles Giles'}. */
    public static List<Study> ofEachOutput(Controller controller, LevelSampler sampler, long seed, boolean isGiles) {
        int outputs = sampler.priors().size();
        String name = sampler.getClass().getSimpleName();
        return outputs == 1
                ? List.of(new Study(controller, sampler, name, seed, isGiles))
                : IntStream.range(0, outputs)
                        .mapToObj(k -> new Study(
                                controller,
                                new OneOutput(sampler, k),
                                k == 0 ? name : name + "[" + (k + 1) + "]",
                                seed,
                                isGiles))
                        .toList();
    }

    /**
     * Prepares a study.
     *
     * @throws IllegalArgumentException if the product cannot be simulated
     */
    public static Study of(Pricer pricer, Product product) {
        return new Study(pricer, product);
    }

    /** The name of the scheme, or of the sampler's class. */
    public String scheme() {
        return scheme;
    }

    /** The scheme's strong orders on this model, proved unless there is a caveat. */
    public Convergence convergence() {
        return convergence;
    }

    /** The least rates that those orders give for this payoff. */
    public Rates expectedRates() {
        Prior prior = sampler.priors().get(0);
        return new Rates(
                prior.alpha(),
                prior.beta(),
                StrictMath.log(sampler.work(2, true) / sampler.work(1, true))
                        / StrictMath.log((double) sampler.steps(2) / sampler.steps(1)));
    }

    /** The exact price, if the payoff is a polynomial. */
    public OptionalDouble exact() {
        return exact;
    }

    /** So many levels from the coarsest stable one, with up to 200,000 samples each and about 1e9 path steps in all. */
    public LevelTable levels(int count) {
        checkLevels(count);
        double work =
                Math.min(TABLE_WORK * unit(), limits.workShare(TABLE_SHARE).orElse(Double.POSITIVE_INFINITY));
        return levels(count, (long) Math.max(
                NormalStream.WIDTH, Math.min(MOST_TABLE_SAMPLES, work / (2 * sampler.work(lastOf(count), true)))));
    }

    /** So many levels from the coarsest stable one, with this many samples each. */
    public LevelTable levels(int count, long samples) {
        checkLevels(count);
        return limits.complete(() -> LevelTable.of(controller, sampler, lastOf(count) + 1, samples));
    }

    /** Paths can be refined beyond a level that has no bias, and a user's sampler need not be. */
    private int lastOf(int count) {
        return sampler instanceof PathSampler
                ? count - 1
                : Math.min(count - 1, sampler.finestLevel().orElse(count));
    }

    private double unit() {
        return sampler.work(0, false) / sampler.steps(0);
    }

    private static void checkLevels(int count) {
        require(count >= 4 && count <= MOST_LEVELS, "levels is %s; it must be from 4 to %s", count, MOST_LEVELS);
    }

    /** The scheme's errors in the state, up to the last time that the product reads. */
    public StrongErrors strongErrors() {
        return strongErrors(OptionalLong.empty(), false);
    }

    /**
     * Likewise with so many paths on each grid, if that is given.
     *
     * @param isLifted whether the state is (X, √(1 - |X|²)), whose error the theorem on the semi-implicit scheme bounds
     */
    public StrongErrors strongErrors(OptionalLong samples, boolean isLifted) {
        return limits.complete(() -> strongErrors.apply(samples, isLifted));
    }

    /**
     * Prices to a tolerance by both estimators.
     *
     * @param repeats the number of seeds, counted up from the pricer's
     * @param budget the path steps that all the single-level runs may take; if they would take more, they are predicted
     */
    public Comparison compare(double tolerance, int repeats, double budget) {
        Comparison.Runs multilevel = run(Optional.empty(), tolerance, repeats);
        double predicted = singleLevelWork(multilevel.estimates().get(0), tolerance);
        return new Comparison(
                tolerance,
                multilevel,
                predicted * repeats <= budget
                        ? run(Estimator.SINGLE, tolerance, repeats)
                        : new Comparison.Runs(
                                List.of(), predicted, predicted * multilevel.seconds() / multilevel.work()));
    }

    /**
     * Prices to a tolerance by one estimator, on so many seeds.
     *
     * @throws IllegalArgumentException if the estimator is refused
     */
    public Comparison.Runs run(Estimator estimator, double tolerance, int repeats) {
        return run(Optional.of(estimator), tolerance, repeats);
    }

    private Comparison.Runs run(Optional<Estimator> estimator, double tolerance, int repeats) {
        require(repeats >= 1, "repeats is %s; it must be at least 1", repeats);
        List<Estimate> estimates = new ArrayList<>();
        WorkParts parts = WorkParts.NONE;
        long start = System.nanoTime();
        for (int repeat = 0; repeat < repeats; repeat++) {
            int own = repeat;
            Estimates run = limits.complete(() -> runner.run(estimator, tolerance, own));
            Estimate estimate = run.outputs().get(0);
            if (estimate.status() != Estimate.Status.OK) {
                // The work of a run that was cut short would be a false measure of its estimator.
                limits.complete(() -> {
                    Cancellation.check();
                    return run;
                });
            }
            require(estimate.hasValue(), "%s", String.join(" ", estimate.notes()));
            estimates.add(estimate);
            parts = parts.plus(1, run.workParts());
        }
        WorkParts mean =
                new WorkParts(parts.estimator() / repeats, 0, parts.checks() / repeats).within(parts.total() / repeats);
        return new Comparison.Runs(
                estimates, (double) mean.total(), (System.nanoTime() - start) * 1e-9 / repeats, mean);
    }

    /** From a finished multilevel run, which knows the bias far better than a pilot.  */
    private double singleLevelWork(Estimate multilevel, double tolerance) {
        List<Estimate.Level> levels = multilevel.levels();
        Rates rates = expectedRates();
        double refinement = (double) sampler.steps(1) / sampler.steps(0);
        double variance =
                levels.stream().mapToDouble(Estimate.Level::variance).max().orElseThrow();
        DoubleBinaryOperator work = (steps, bias) -> 2 * bias * bias > tolerance * tolerance
                ? Double.POSITIVE_INFINITY
                : sampler.work(0, false)
                        * StrictMath.pow(steps / sampler.steps(0), rates.gamma())
                        * Math.max(1024, variance / (tolerance * tolerance - bias * bias));
        double least = Double.POSITIVE_INFINITY;
        for (int finer = 0; finer < MOST_LEVELS; finer++) {
            least = Math.min(
                    least,
                    work.applyAsDouble(
                            levels.get(levels.size() - 1).steps() * StrictMath.pow(refinement, finer),
                            multilevel.bias() / StrictMath.pow(refinement, finer * Math.max(1, rates.alpha()))));
        }
        double skipped = 0;
        for (int level = levels.size() - 1; level > 0; level--) {
            skipped += levels.get(level).mean();
            least = Math.min(
                    least,
                    work.applyAsDouble((double) levels.get(level - 1).steps(), multilevel.bias() + Math.abs(skipped)));
        }
        return least;
    }
}
