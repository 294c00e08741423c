package dev.ballast.algebra.internal;

import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;

/**
 * The one way in which work is stopped. Every long loop calls {@link #check}, and whoever can do without its result runs it in
 * {@link #unless}. The condition belongs to the thread, since plugins' code may lie between it and the loops. A thread that hands
 * work to others waits in {@link #await}, and interrupts them when that ends early.
 */
public final class Cancellation {
    private static final ThreadLocal<BooleanSupplier> STOP = ThreadLocal.withInitial(() -> () -> false);

    /** To read the clock costs about a tenth of the cheapest step of a row of paths, and this many of the dearest take well under a second. */
    private static final int STEPS_BETWEEN_CHECKS = 64;

    /** A caller's condition may be dear, and nobody waits for less than this. */
    private static final long NANOS_BETWEEN_CHECKS = 20_000_000;

    private static final ThreadLocal<long[]> LAST_CHECK = ThreadLocal.withInitial(() -> new long[] {System.nanoTime()});

    private Cancellation() {}

    /** Runs a task whose checks throw {@link Stopped} once {@code stop} is true, or the condition of a call around this one. */
    public static <T> T during(BooleanSupplier stop, Supplier<T> task) {
        BooleanSupplier outer = STOP.get();
        STOP.set(() -> stop.getAsBoolean() || outer.getAsBoolean());
        try {
            return task.get();
        } finally {
            STOP.set(outer);
        }
    }

    /** Likewise, with nothing in place of the exception. */
    public static <T> Optional<T> unless(BooleanSupplier stop, Supplier<T> task) {
        return unlessStopped(() -> during(stop, task));
    }

    /** The task's result, or nothing if it was stopped. */
    public static <T> Optional<T> unlessStopped(Supplier<T> task) {
        try {
            return Optional.of(task.get());
        } catch (Stopped e) {
            return Optional.empty();
        }
    }

    /** An interrupt asks for no result at all, so its exception passes every {@link #unless}, and the thread stays interrupted. */
    public static void check() {
        LAST_CHECK.get()[0] = System.nanoTime();
        boolean isDue = STOP.get().getAsBoolean();
        if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException("the thread was interrupted");
        } else if (isDue) {
            throw new Stopped();
        }
    }

    /** For a loop whose steps are too short to check on each. */
    public static void checkAt(long step) {
        if (step % STEPS_BETWEEN_CHECKS == STEPS_BETWEEN_CHECKS - 1
                && System.nanoTime() - LAST_CHECK.get()[0] > NANOS_BETWEEN_CHECKS) {
            check();
        }
    }

    /** Waits for another thread's result, and checks meanwhile. */
    public static <T> T await(Future<T> result) throws ExecutionException {
        while (true) {
            try {
                return result.get(NANOS_BETWEEN_CHECKS, TimeUnit.NANOSECONDS);
            } catch (TimeoutException e) {
                check();
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                check();
            }
        }
    }

    /** On its way to {@link #unless}. */
    public static final class Stopped extends CancellationException {
        public Stopped() {
            this("the run was stopped before it had any result");
        }

        public Stopped(String message) {
            super(message);
        }
    }
}
