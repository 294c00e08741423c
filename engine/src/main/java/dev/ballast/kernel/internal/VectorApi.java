package dev.ballast.kernel.internal;

import com.google.common.base.Suppliers;
import com.google.common.util.concurrent.ThreadFactoryBuilder;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The only door to the Vector API, which a JVM may lack. */
public final class VectorApi {
    private static final String MODULE = "jdk.incubator.vector";

    /** One thread readies vector code, a loop at a time, so that the compiler takes one core at most. */
    private static final Supplier<ExecutorService> WARM_UP =
            Suppliers.memoize(() -> Executors.newSingleThreadExecutor(new ThreadFactoryBuilder()
                    .setDaemon(true)
                    .setNameFormat("ballast-warm-up")
                    .build()));

    private static final long PATIENCE_NANOS = TimeUnit.SECONDS.toNanos(4);
    private static final long PAUSE_NANOS = TimeUnit.MILLISECONDS.toNanos(2);
    private static final int TRIALS = 100;

    private static volatile boolean isWanted;

    private VectorApi() {}

    /** Says that a run allows vector code. */
    public static void allow() {
        isWanted = true;
    }

    static boolean isAllowed() {
        return isWanted;
    }

    /** Looked up when needed, since a logging backend takes longer to start than a small job takes to run. */
    private static Logger log() {
        return LoggerFactory.getLogger(VectorApi.class);
    }

    /** An instance of a class that uses the Vector API, if it can be used here. */
    public static <T> Optional<T> load(String className, Class<T> type) {
        if (ModuleLayer.boot().findModule(MODULE).isEmpty() && !loadsQuietly()) {
            log().info("Using the plain kernel: the JVM was started without --add-modules jdk.incubator.vector");
            return Optional.empty();
        }
        try {
            return Optional.of(
                    Class.forName(className).asSubclass(type).getConstructor().newInstance());
        } catch (ReflectiveOperationException | LinkageError e) {
            log().info("Using the plain kernel: the Vector API cannot be used here", e);
            return Optional.empty();
        }
    }

    /** Unlike --add-modules, this prints no warning. It is not a public interface, and works only where the launcher has exported it. */
    private static boolean loadsQuietly() {
        try {
            Class.forName("jdk.internal.module.Modules")
                    .getMethod("loadModule", String.class)
                    .invoke(null, MODULE);
            return true;
        } catch (ReflectiveOperationException | RuntimeException closed) {
            return false;
        }
    }

    /**
     * Exercises vector code on another thread, and hands it over once it is quicker than the plain code. Until C2 has compiled it, it is tens of times slower.
     *
     * @param trial runs either code once, on rows of its own
     */
    public static <T> void warmUp(
            String name, T plain, Supplier<Optional<T>> vector, Consumer<T> trial, Consumer<T> changeOver) {
        WARM_UP.get()
                .execute(() -> vector.get().ifPresent(code -> {
                    long start = System.nanoTime();
                    while (System.nanoTime() - start < PATIENCE_NANOS) {
                        if (leastNanos(trial, code) < leastNanos(trial, plain)) {
                            changeOver.accept(code);
                            log().debug(
                                            "Changed {} to vector code after {} ms",
                                            name,
                                            (System.nanoTime() - start) / 1_000_000);
                            return;
                        }
                        // The compiler needs the core more than this thread does.
                        LockSupport.parkNanos(PAUSE_NANOS);
                    }
                    log().info("Staying on plain code for {}, which is the quicker here", name);
                }));
    }

    private static <T> long leastNanos(Consumer<T> trial, T code) {
        long least = Long.MAX_VALUE;
        for (int i = 0; i < TRIALS; i++) {
            long start = System.nanoTime();
            trial.accept(code);
            least = Math.min(least, System.nanoTime() - start);
        }
        return least;
    }
}
