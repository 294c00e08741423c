package dev.ballast.pricing.portfolio.internal;

import com.google.common.collect.EnumMultiset;
import com.google.common.collect.Multiset;
import dev.ballast.algebra.internal.Cancellation;
import dev.ballast.mlmc.Batch;
import dev.ballast.mlmc.BatchRunner;
import dev.ballast.mlmc.Estimate;
import dev.ballast.mlmc.LevelSampler;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;

/** The time and the work that one call of the pricer, or one command, has left. Every stage asks here. */
public final class Limits {
    public static final Estimate NOT_REACHED =
            Estimate.missing(Estimate.Status.FAILED, "the run was stopped before it had any estimate");

    /** For so long after a stop, trades that have no estimate may still get their first. */
    private static final double GRACE_SECONDS = 0.5;
    /** So many tasks of a stage begin past any limit, so that a small job has its estimates on the slowest machine. */
    private static final int SPARE_TASKS = 8;

    /** Likewise the first rounds of runs get so many checks past the grace, one for each of their few batches. */
    private static final int SPARE_CHECKS = 4 * SPARE_TASKS;

    /** The kinds of task that a limit may leave out. */
    public enum Stage {
        TRADE,
        RUN,
        RISK
    }

    private final Optional<Duration> timeLimit;
    private final OptionalDouble maxWork;
    private final BooleanSupplier cancelled;
    private final long start = System.nanoTime();
    private final Multiset<Stage> lateTasks = EnumMultiset.create(Stage.class);
    private double stoppedAt = Double.POSITIVE_INFINITY;
    private long work;
    private int runsPastTheWork;
    private long lateChecks;

    public Limits(Settings settings) {
        this(settings.timeLimit(), settings.maxWork(), settings.cancelled());
    }

    public Limits(Optional<Duration> timeLimit, OptionalDouble maxWork, BooleanSupplier cancelled) {
        this.timeLimit = timeLimit;
        this.maxWork = maxWork;
        this.cancelled = cancelled;
    }

    private double seconds() {
        return (System.nanoTime() - start) * 1e-9;
    }

    private double secondsLeft() {
        double own = timeLimit.map(limit -> limit.toMillis() * 1e-3 - seconds()).orElse(Double.POSITIVE_INFINITY);
        return cancelled instanceof Within within ? Math.min(own, within.outer().secondsLeft()) : own;
    }

    /** Whether the time is up, or the caller has cancelled. */
    public boolean isOver() {
        if (Double.isInfinite(stoppedAt) && (secondsLeft() <= 0 || cancelled.getAsBoolean())) {
            stoppedAt = seconds() + Math.min(0, secondsLeft());
        }
        return Double.isFinite(stoppedAt);
    }

    private boolean isOverdue() {
        return isOver() && seconds() > stoppedAt + GRACE_SECONDS;
    }

    /** True once this share of the time that is now left has passed. */
    public BooleanSupplier after(double share) {
        double left = secondsLeft();
        return () -> isOver() || (Double.isFinite(left) && secondsLeft() <= (1 - share) * left);
    }

    /** Likewise, or once this share of the work that is now left has been done. */
    public BooleanSupplier afterEither(double share) {
        BooleanSupplier isLate = after(share);
        double lastWork = work + workShare(share).orElse(Double.POSITIVE_INFINITY);
        return () -> isLate.getAsBoolean() || work >= lastWork;
    }

    /** A stop for a pricing within these limits, which then shares out their time, and not its own afresh. */
    public BooleanSupplier forPart(BooleanSupplier cancelledToo) {
        return new Within(this, cancelledToo);
    }

    private record Within(Limits outer, BooleanSupplier cancelled) implements BooleanSupplier {
        @Override
        public boolean getAsBoolean() {
            return !outer.hasWorkLeft() || cancelled.getAsBoolean();
        }
    }

    /** Counts the task if it is late, and says whether it may begin. */
    public boolean admits(Stage stage) {
        return !isOver() || isSpare(stage) || !isOverdue();
    }

    /** Likewise for a run that has no samples yet. */
    public boolean admitsNewRun() {
        return hasWorkLeft() || ++runsPastTheWork <= SPARE_TASKS;
    }

    private boolean isSpare(Stage stage) {
        return lateTasks.add(stage, 1) < SPARE_TASKS;
    }

    /** The result of a task, unless it is left out or cut short. */
    public <T> Optional<T> attempt(Stage stage, Supplier<T> task) {
        return admits(stage) ? Cancellation.unless(this::isOverdue, task) : Optional.empty();
    }

    /** The result of a task that leads to a first estimate, unless it is cut short. A run that is cut short keeps what it has. */
    public <T> Optional<T> pursue(Supplier<T> task) {
        return Cancellation.unless(() -> isOverdue() && ++lateChecks > SPARE_CHECKS, task);
    }

    /** The result of a task that has nothing to show if it is stopped. */
    public <T> T complete(Supplier<T> task) {
        return Cancellation.during(this::isOver, task);
    }

    /** Counts the work of every batch, for work that spans many runs. */
    public BatchRunner counting(BatchRunner runner) {
        return (sampler, batches, sink) -> runner.run(sampler, batches, (batch, tallies) -> {
            spend(workOf(sampler, batch));
            sink.accept(batch, tallies);
        });
    }

    /** Likewise, and stops a run before the batch that would pass the limit. */
    public BatchRunner rationing(BatchRunner runner) {
        return (sampler, batches, sink) -> {
            long[] planned = {work};
            List<Batch> affordable = batches.stream()
                    .takeWhile(
                            batch -> (planned[0] += workOf(sampler, batch)) <= maxWork.orElse(Double.POSITIVE_INFINITY))
                    .toList();
            counting(runner).run(sampler, affordable, sink);
            if (affordable.size() < batches.size()) {
                stoppedAt = Math.min(stoppedAt, seconds());
                throw new Cancellation.Stopped();
            }
        };
    }

    private static long workOf(LevelSampler sampler, Batch batch) {
        return (long) Math.ceil(batch.samples() * sampler.work(batch.level(), batch.coupled()));
    }

    public long work() {
        return work;
    }

    public void spend(long steps) {
        work += steps;
    }

    public boolean hasWorkLeft() {
        return work < maxWork.orElse(Double.POSITIVE_INFINITY);
    }

    /** This share of the path steps that are left, if they are limited. */
    public OptionalDouble workShare(double share) {
        return maxWork.stream().map(most -> Math.max(1, share * (most - work))).findFirst();
    }
}
