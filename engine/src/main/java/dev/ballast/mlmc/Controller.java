package dev.ballast.mlmc;

import static dev.ballast.refusal.RefusalException.require;

import dev.ballast.algebra.internal.Cancellation;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/**
 * Estimates a {@link LevelSampler}'s outputs to a root-mean-square tolerance (Giles, "Multilevel Monte Carlo methods",
 * 2015).
 *
 * <p>It chooses the base level, the finest level, the samples on each, and the split between bias and variance. Every
 * decision rests on counted work, so a seed gives the same bits on any number of threads. Instances are immutable.
 */
public final class Controller {
    /** The seed used unless another is given. */
    public static final long DEFAULT_SEED = 1;

    /**
     * The least work of a forecast's pilot. It buys several levels of a usual problem, in under a tenth of a second.
     */
    private static final double FORECAST_PILOT_WORK = 3e7;

    /** A forecast starts no round after about this much work, so that it stays quick however long the run would be. */
    private static final double MOST_FORECAST_PILOT_WORK = 5 * FORECAST_PILOT_WORK;

    /** Fourth powers of values of this size, or of its inverse, are still well within the range of a double. */
    private static final double LEAST_TOLERANCE = 1e-60;

    private static final String NO_BIAS =
            "A fixed run does not estimate its bias: the errors shown are those of sampling alone.";

    static final String AT_MOST_LEVEL = "The finest level allowed is too coarse for the tolerance; raise max_level.";

    private final Settings settings;

    /** The controller's options. An instance is changed only by {@link #with}, before its controller exists. */
    static final class Settings {
        long seed = DEFAULT_SEED;
        BatchRunner runner = BatchRunner.allCores();
        OptionalDouble maxWork = OptionalDouble.empty();
        Progress progress = Progress.NONE;
        BooleanSupplier stop = () -> false;
        RunStore store = RunStore.NONE;
        String name = "";
        OptionalInt pilot = OptionalInt.empty();
        OptionalInt batchSize = OptionalInt.empty();
        int mostLevel = Integer.MAX_VALUE;
    }

    private Controller with(Consumer<Settings> change) {
        Settings copy = new Settings();
        copy.seed = settings.seed;
        copy.runner = settings.runner;
        copy.maxWork = settings.maxWork;
        copy.progress = settings.progress;
        copy.stop = settings.stop;
        copy.store = settings.store;
        copy.name = settings.name;
        copy.pilot = settings.pilot;
        copy.batchSize = settings.batchSize;
        copy.mostLevel = settings.mostLevel;
        change.accept(copy);
        return new Controller(copy);
    }

    private Controller(Settings settings) {
        this.settings = settings;
    }

    /** A controller with the default seed, on all cores. */
    public static Controller create() {
        return new Controller(new Settings());
    }

    /** Sets the seed; 0 is a seed like any other. */
    public Controller seed(long seed) {
        return with(next -> next.seed = seed);
    }

    /** Sets where batches run. */
    public Controller runner(BatchRunner runner) {
        return with(next -> next.runner = runner);
    }

    /**
     * Limits a run to about this much work, in the sampler's unit. An output that needs more ends as not converged, and
     * the pilot shrinks to fit. Without a limit, a tolerance that needs over 1e14 path steps is refused.
     */
    public Controller maxWork(double steps) {
        require(steps > 0, "max_work is %s; it must be a number of path steps above 0", steps);
        return with(next -> next.maxWork = OptionalDouble.of(steps));
    }

    /** Sets the listener that is told of the run's progress. */
    public Controller progress(Progress progress) {
        return with(next -> next.progress = progress);
    }

    /** Sets a condition that ends a run with its best estimates so far. It is polled often, on the calling thread. */
    public Controller stopWhen(BooleanSupplier stop) {
        return with(next -> next.stop = stop);
    }

    /**
     * Saves the run's state in a store under a name, and resumes from a state that is already there. With the same
     * tolerances, the result equals that of an uninterrupted run. With other tolerances, the samples are reused. Use
     * each name for only one sampler and seed.
     */
    public Controller store(RunStore store, String name) {
        return with(next -> {
            next.store = store;
            next.name = name;
        });
    }

    /**
     * Sets the first number of samples on each new level; a base level gets four times as many. The default is 256, or
     * fewer on expensive levels.
     */
    public Controller pilot(int samples) {
        require(samples >= 2 && samples <= 1 << 20, "pilot is %s; it must be from 2 to 2^20", samples);
        return with(next -> next.pilot = OptionalInt.of(samples));
    }

    /**
     * Sets the most samples in a batch. A batch runs on one thread, so an expensive sampler needs small batches to use
     * every thread.
     */
    public Controller batchSize(int samples) {
        require(samples >= 1 && samples <= 1 << 20, "batchSize is %s; it must be from 1 to 2^20", samples);
        return with(next -> next.batchSize = OptionalInt.of(samples));
    }

    /** Ends every sum on this level or a coarser one. Checks may still sample finer ones. An output that needs more is not converged. */
    public Controller maxLevel(int level) {
        require(level >= 0, "max_level is %s; it must be 0 or more", level);
        return with(next -> next.mostLevel = level);
    }

    /**
     * Estimates each output by the algorithm in section 5 of Giles, "Multilevel Monte Carlo path simulation" (2008), as a baseline. It has no
     * search, no audit and no allowance for unseen outcomes, and each estimate says so. Nothing is stored.
     */
    public Estimates giles(LevelSampler sampler, double... tolerances) {
        return new GilesRun(sampler, store(RunStore.NONE, "").settings, tolerances).estimate();
    }

    /**
     * Estimates each output with no bias at all, on levels that are drawn at random (Rhee and Glynn, "Unbiased estimation with square root convergence for SDE models", 2015).
     * An output is refused unless its variances fall faster than the work grows. Nothing is stored.
     */
    public Estimates unbiased(LevelSampler sampler, double... tolerances) {
        return new RandomLevels(store(RunStore.NONE, ""), sampler, tolerances).estimate();
    }

    Settings settings() {
        return settings;
    }

    /** Estimates each output to its tolerance on as many levels as is cheapest, which may be one. */
    public Estimates multilevel(LevelSampler sampler, double... tolerances) {
        return new AdaptiveRun(sampler, settings, tolerances, true).estimate();
    }

    /** Estimates each output to its tolerance on a single level. Corrections are sampled only to judge its bias. */
    public Estimates singleLevel(LevelSampler sampler, double... tolerances) {
        return new AdaptiveRun(sampler, settings, tolerances, false).estimate();
    }

    /**
     * Predicts both adaptive estimators from a pilot of 3e7 to 3e8 path steps, or of {@link #maxWork}. The pilot is stopped
     * and stored as any run is.
     */
    public Forecasts forecast(LevelSampler sampler, double... tolerances) {
        return new AdaptiveRun(sampler, settings, tolerances, true)
                .forecast(FORECAST_PILOT_WORK, MOST_FORECAST_PILOT_WORK);
    }

    /** Averages exactly this many samples on level 0, unless a limit stops it. The bias is not estimated, and is reported as 0. */
    public Estimates fixed(LevelSampler sampler, long samples) {
        require(samples >= 2, "samples is %s; it must be at least 2", samples);
        Sampling sampling = new Sampling(sampler, settings);
        settings.maxWork.ifPresent(sampling::limitWork);
        sampling.takeExactly(Rung.base(0), samples);
        return new Estimates(
                sampling.ladders().stream()
                        .map(ladder -> average(ladder, sampler.steps(0), samples))
                        .toList(),
                sampling.workInItsUnit());
    }

    /** Takes exactly this many samples of one kind on one level, and returns a tally for each output. */
    public List<Tally> sample(LevelSampler sampler, int level, boolean coupled, long samples) {
        require(samples >= 2, "samples is %s; it must be at least 2", samples);
        require(level >= (coupled ? 1 : 0), "level is %s; it must be 0 or more, and above 0 if coupled", level);
        Rung rung = new Rung(level, coupled);
        Sampling sampling = new Sampling(sampler, store(RunStore.NONE, "").settings);
        sampling.takeExactly(rung, samples);
        if (sampling.isStopped()) {
            throw new Cancellation.Stopped();
        }
        return sampling.ladders().stream().map(ladder -> ladder.tally(rung)).toList();
    }

    private static Estimate average(Ladder ladder, long steps, long samples) {
        if (ladder.failure().isPresent()) {
            return Estimate.missing(Estimate.Status.FAILED, ladder.failure().get());
        }
        SampleMoments moments = ladder.moments(Rung.base(0));
        if (moments.count() < 2) {
            return Estimate.missing(Estimate.Status.FAILED, "the run was stopped before it had any estimate");
        }
        double range = ladder.prior().range();
        double stdError =
                moments.variance() == 0 && Double.isFinite(range) ? range / moments.count() : moments.stdError();
        return new Estimate(
                moments.count() < samples ? Estimate.Status.NOT_CONVERGED : Estimate.Status.OK,
                moments.mean(),
                stdError,
                0,
                Optional.empty(),
                List.of(new Estimate.Level(steps, moments.count(), moments.mean(), moments.variance())),
                moments.count() < samples
                        ? List.of("Stopped after " + moments.count() + " of " + samples + " samples.", NO_BIAS)
                        : List.of(NO_BIAS));
    }

    /** Returns a tolerance if it is a usable one, and otherwise throws an exception that names it. */
    public static double checkTolerance(double tolerance) {
        require(
                tolerance >= LEAST_TOLERANCE && tolerance <= 1 / LEAST_TOLERANCE,
                "tolerance is %s; it must be a number above 0, such as 1e-4, from 1e-60 to 1e60",
                tolerance);
        return tolerance;
    }
}
