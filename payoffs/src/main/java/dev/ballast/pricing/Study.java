package dev.ballast.pricing;

import static com.google.common.base.Preconditions.checkArgument;

import dev.ballast.mlmc.Estimate;
import dev.ballast.mlmc.Prior;
import dev.ballast.mlmc.Rates;
import dev.ballast.path.internal.PathSampler;
import dev.ballast.pricing.portfolio.internal.Group;
import dev.ballast.pricing.portfolio.internal.Holding;
import dev.ballast.pricing.portfolio.internal.Limits;
import dev.ballast.pricing.portfolio.internal.Portfolio;
import dev.ballast.pricing.portfolio.internal.SimulationMethod;
import dev.ballast.pricing.run.internal.ControllerRuns;
import dev.ballast.product.Product;
import dev.ballast.random.internal.NormalStream;
import dev.ballast.scheme.Convergence;
import dev.ballast.scheme.internal.Discretisation;
import dev.ballast.study.LevelTable;
import dev.ballast.study.StrongErrors;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;

/** How one product's price converges, by a pricer's model, discounting, scheme and seed. A polynomial is simulated too. */
public final class Study {
    private static final double TABLE_WORK = 1e9;
    private static final double MOST_TABLE_SAMPLES = 200_000;
    private static final int MOST_LEVELS = 24;

    private final Pricer pricer;
    private final Trade trade;
    private final Group group;
    private final Discretisation scheme;
    private final PathSampler sampler;

    private Study(Pricer given, Product product) {
        Estimator estimator = Estimator.valueOf(given.settings().estimator.name());
        boolean isQuasiRandom = estimator == Estimator.MLQMC || (estimator == Estimator.AUTO && given.settings().fast);
        Pricer simulating = given.estimator(isQuasiRandom ? Estimator.MLQMC : Estimator.MLMC);
        checkArgument(estimator != Estimator.EXACT, "a study simulates, so its estimator cannot be exact");
        checkArgument(
                given.settings().relativeTolerance.isEmpty()
                        && given.settings().totalTolerance.isEmpty(),
                "a study takes absolute tolerances only");
        this.trade = Trade.of("study", product);
        Portfolio portfolio =
                Portfolio.of(simulating.settings(), List.of(new Holding(trade.id(), product, 1, given.tolerance())));
        portfolio.forEachSettled((i, estimate) -> {
            throw new IllegalArgumentException(
                    estimate.hasValue()
                            ? "the payoff is the same on every path, so there is nothing to study"
                            : String.join(" ", estimate.notes()));
        });
        checkArgument(
                portfolio.exercisable().isEmpty(),
                "a trade with exercise dates cannot be studied; study one of its dates");
        this.group = portfolio.groups().get(0);
        SimulationMethod method =
                new ControllerRuns(simulating.settings(), new Limits(simulating.settings()), 1).choose(group, 1, 1);
        this.scheme = method.scheme();
        this.pricer = simulating.scheme(scheme.name());
        this.sampler = method.sampler(group);
    }

    /**
     * Prepares a study.
     *
     * @throws IllegalArgumentException if the product cannot be simulated
     */
    public static Study of(Pricer pricer, Product product) {
        return new Study(pricer, product);
    }

    /** The scheme's name. */
    public String scheme() {
        return scheme.name();
    }

    /** The scheme's strong orders on this model, proved unless there is a caveat. */
    public Convergence convergence() {
        return scheme.convergence();
    }

    /** The least rates that those orders give for this payoff. */
    public Rates expectedRates() {
        Prior prior = sampler.priors().get(0);
        return new Rates(prior.alpha(), prior.beta(), 1);
    }

    /** The exact price, if the payoff is a polynomial. */
    public OptionalDouble exact() {
        return group.positions().get(0).exact();
    }

    /** So many levels from the coarsest stable one, with up to 200,000 samples each and about 1e9 path steps in all. */
    public LevelTable levels(int count) {
        checkLevels(count);
        return levels(count, (long) Math.max(
                NormalStream.WIDTH, Math.min(MOST_TABLE_SAMPLES, TABLE_WORK / (2 * sampler.work(count - 1, true)))));
    }

    /** So many levels from the coarsest stable one, with this many samples each. */
    public LevelTable levels(int count, long samples) {
        checkLevels(count);
        return LevelTable.of(group.controller(), sampler, count, samples);
    }

    private static void checkLevels(int count) {
        checkArgument(count >= 4 && count <= MOST_LEVELS, "levels is %s; it must be from 4 to %s", count, MOST_LEVELS);
    }

    /** The scheme's errors in the state, up to the last time that the product reads. */
    public StrongErrors strongErrors() {
        return StrongErrors.of(group.controller(), pricer.settings().model, scheme.name(), group.horizon());
    }

    /**
     * Prices to a tolerance by both estimators.
     *
     * @param repeats the number of seeds, counted up from the pricer's
     * @param budget the path steps that all the single-level runs may take; if they would take more, they are predicted
     */
    public Comparison compare(double tolerance, int repeats, double budget) {
        checkArgument(repeats >= 1, "repeats is %s; it must be at least 1", repeats);
        Comparison.Runs multilevel = run(pricer.tolerance(tolerance), repeats);
        double predicted = singleLevelWork(multilevel.estimates().get(0), tolerance);
        return new Comparison(
                tolerance,
                multilevel,
                predicted * repeats <= budget
                        ? run(pricer.tolerance(tolerance).estimator(Estimator.SINGLE), repeats)
                        : new Comparison.Runs(
                                List.of(), predicted, predicted * multilevel.seconds() / multilevel.work()));
    }

    private Comparison.Runs run(Pricer method, int repeats) {
        List<Estimate> estimates = new ArrayList<>();
        double work = 0;
        long start = System.nanoTime();
        for (int repeat = 0; repeat < repeats; repeat++) {
            Valuation valuation = method.seed(pricer.settings().seed + repeat).price(List.of(trade));
            Estimate estimate = valuation.prices().get(0).estimate();
            checkArgument(estimate.hasValue(), "%s", String.join(" ", estimate.notes()));
            estimates.add(estimate);
            work += (double) valuation.work();
        }
        return new Comparison.Runs(estimates, work / repeats, (System.nanoTime() - start) * 1e-9 / repeats);
    }

    /** From a finished multilevel run, which knows the bias far better than a pilot. A finer level is taken to halve it. */
    private static double singleLevelWork(Estimate multilevel, double tolerance) {
        List<Estimate.Level> levels = multilevel.levels();
        double steps = (double) levels.get(levels.size() - 1).steps();
        double bias = multilevel.bias();
        double least = Double.POSITIVE_INFINITY;
        for (int finer = 0; finer < MOST_LEVELS; finer++, steps *= 2, bias /= 2) {
            double room = tolerance * tolerance - bias * bias;
            if (room >= bias * bias) {
                least = Math.min(least, steps * Math.max(1024, levels.get(0).variance() / room));
            }
        }
        for (int level = levels.size() - 1; level > 0; level--) {
            double coarser = multilevel.bias()
                    + Math.abs(levels.subList(level, levels.size()).stream()
                            .mapToDouble(Estimate.Level::mean)
                            .sum());
            if (2 * coarser * coarser <= tolerance * tolerance) {
                least = Math.min(
                        least,
                        levels.get(level - 1).steps()
                                * Math.max(
                                        1024, levels.get(0).variance() / (tolerance * tolerance - coarser * coarser)));
            }
        }
        return least;
    }
}
