package dev.ballast.algebra.internal;

import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;

/** Ends long algebra, or a long fit, early. The condition belongs to the thread, since plugins' code may lie between it and the loops. */
public final class Cancellation {
    private static final ThreadLocal<BooleanSupplier> STOP = ThreadLocal.withInitial(() -> () -> false);

    private Cancellation() {}

    /** The task's result, or nothing if its algebra found {@code stop} to be true. */
    public static <T> Optional<T> unless(BooleanSupplier stop, Supplier<T> task) {
        BooleanSupplier outer = STOP.get();
        STOP.set(stop);
        try {
            return Optional.of(task.get());
        } catch (Stopped e) {
            return Optional.empty();
        } finally {
            STOP.set(outer);
        }
    }

    public static void check() {
        if (STOP.get().getAsBoolean()) {
            throw new Stopped();
        }
    }

    /** On its way to {@link #unless}. */
    public static final class Stopped extends CancellationException {
        private Stopped() {}
    }
}
