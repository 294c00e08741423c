package dev.ballast.mlmc;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;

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

    private static final double FORECAST_PILOT_WORK = 3e7;
    private static final double LEAST_TOLERANCE = 1e-60;

    private final Settings settings;

    record Settings(
            long seed,
            BatchRunner runner,
            OptionalDouble maxWork,
            Progress progress,
            BooleanSupplier stop,
            RunStore store,
            String name) {}

    private Controller(Settings settings) {
        this.settings = settings;
    }

    /** A controller with the default seed, on all cores. */
    public static Controller create() {
        return new Controller(new Settings(
                DEFAULT_SEED,
                BatchRunner.allCores(),
                OptionalDouble.empty(),
                Progress.NONE,
                () -> false,
                RunStore.NONE,
                ""));
    }

    /** Sets the seed; 0 is a seed like any other. */
    public Controller seed(long seed) {
        return new Controller(new Settings(
                seed,
                settings.runner(),
                settings.maxWork(),
                settings.progress(),
                settings.stop(),
                settings.store(),
                settings.name()));
    }

    /** Sets where batches run. */
    public Controller runner(BatchRunner runner) {
        return new Controller(new Settings(
                settings.seed(),
                runner,
                settings.maxWork(),
                settings.progress(),
                settings.stop(),
                settings.store(),
                settings.name()));
    }

    /**
     * Stops an adaptive run after about this many path steps, as not converged; its pilot always runs. Without this, a
     * tolerance that needs over 1e14 steps is refused.
     */
    public Controller maxWork(double steps) {
        checkArgument(steps > 0, "max_work is %s; it must be a number of path steps above 0", steps);
        return new Controller(new Settings(
                settings.seed(),
                settings.runner(),
                OptionalDouble.of(steps),
                settings.progress(),
                settings.stop(),
                settings.store(),
                settings.name()));
    }

    /** Sets who follows the run. */
    public Controller progress(Progress progress) {
        return new Controller(new Settings(
                settings.seed(),
                settings.runner(),
                settings.maxWork(),
                progress,
                settings.stop(),
                settings.store(),
                settings.name()));
    }

    /** Ends a run with its best estimates so far, once this is true. It is asked after each batch. */
    public Controller stopWhen(BooleanSupplier stop) {
        return new Controller(new Settings(
                settings.seed(),
                settings.runner(),
                settings.maxWork(),
                settings.progress(),
                stop,
                settings.store(),
                settings.name()));
    }

    /**
     * Keeps the next run's state under a name, and goes on from what is there. With the same tolerances the result is that
     * of an unbroken run; with others, the samples are reused. The name must stand for one sampler and seed.
     */
    public Controller store(RunStore store, String name) {
        return new Controller(new Settings(
                settings.seed(),
                settings.runner(),
                settings.maxWork(),
                settings.progress(),
                settings.stop(),
                store,
                name));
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
                .forecast(
                        0.9 * settings.maxWork().orElse(FORECAST_PILOT_WORK),
                        0.9 * settings.maxWork().orElse(5 * FORECAST_PILOT_WORK));
    }

    /** Averages exactly this many samples on level 0. The bias is not estimated, and is reported as 0. */
    public Estimates fixed(LevelSampler sampler, long samples) {
        checkArgument(samples >= 2, "samples is %s; it must be at least 2", samples);
        Sampling sampling = new Sampling(sampler, settings);
        sampling.takeExactly(Rung.base(0), samples);
        return new Estimates(
                sampling.ladders().stream()
                        .map(ladder -> average(ladder, sampler.steps(0), samples))
                        .toList(),
                (long) sampling.work());
    }

    /** Takes exactly this many samples of one kind on one level, and returns a tally for each output. */
    public List<Tally> sample(LevelSampler sampler, int level, boolean coupled, long samples) {
        checkArgument(samples >= 2, "samples is %s; it must be at least 2", samples);
        checkArgument(level >= (coupled ? 1 : 0), "level is %s; it must be 0 or more, and above 0 if coupled", level);
        Rung rung = new Rung(level, coupled);
        Sampling sampling = new Sampling(sampler, store(RunStore.NONE, "").settings);
        sampling.takeExactly(rung, samples);
        if (sampling.isStopped()) {
            throw new CancellationException("the run was stopped");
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
                List.of("A fixed run does not estimate its bias: the errors shown are those of sampling alone."));
    }

    /** Returns a tolerance if it is a usable one, and otherwise throws an exception that names it. */
    public static double checkTolerance(double tolerance) {
        checkArgument(
                tolerance >= LEAST_TOLERANCE && tolerance <= 1 / LEAST_TOLERANCE,
                "tolerance is %s; it must be a number above 0, such as 1e-4, from 1e-60 to 1e60",
                tolerance);
        return tolerance;
    }
}
