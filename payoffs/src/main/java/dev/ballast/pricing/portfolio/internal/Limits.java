package dev.ballast.pricing.portfolio.internal;

import com.google.common.collect.EnumMultiset;
import com.google.common.collect.Multiset;
import dev.ballast.algebra.internal.Cancellation;
import dev.ballast.mlmc.Estimate;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;

/** The time and the work that one call of the pricer has left. Every stage asks here. */
public final class Limits {
    public static final Estimate NOT_REACHED =
            Estimate.missing(Estimate.Status.FAILED, "the run was stopped before it had any estimate");

    /** For so long after a stop, trades that have no estimate may still get their first. */
    private static final double GRACE_SECONDS = 0.5;
    /** So many tasks of a stage begin past any limit, so that a small job has its estimates on the slowest machine. */
    private static final int SPARE_TASKS = 8;

    /** The kinds of task that a limit may leave out. */
    public enum Stage {
        TRADE,
        RUN,
        RISK
    }

    private final Settings settings;
    private final long start = System.nanoTime();
    private final Multiset<Stage> lateTasks = EnumMultiset.create(Stage.class);
    private double stoppedAt = Double.POSITIVE_INFINITY;
    private long work;
    private int runsPastTheWork;

    public Limits(Settings settings) {
        this.settings = settings;
    }

    private double seconds() {
        return (System.nanoTime() - start) * 1e-9;
    }

    private double secondsLeft() {
        return settings.timeLimit
                .map(limit -> limit.toMillis() * 1e-3 - seconds())
                .orElse(Double.POSITIVE_INFINITY);
    }

    /** Whether the time is up, or the caller has cancelled. */
    public boolean isOver() {
        if (Double.isInfinite(stoppedAt) && (secondsLeft() <= 0 || settings.cancelled.getAsBoolean())) {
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

    /** The result of a task that takes no paths, unless it is left out or cut short. */
    public <T> Optional<T> attempt(Stage stage, Supplier<T> task) {
        return admits(stage) ? Cancellation.unless(this::isOverdue, task) : Optional.empty();
    }

    public long work() {
        return work;
    }

    public void spend(long steps) {
        work += steps;
    }

    public boolean hasWorkLeft() {
        return work < settings.maxWork.orElse(Double.POSITIVE_INFINITY);
    }

    /** This share of the path steps that are left, if they are limited. */
    public OptionalDouble workShare(double share) {
        return settings.maxWork.stream()
                .map(most -> Math.max(1, share * (most - work)))
                .findFirst();
    }
}
