package dev.ballast.random.internal;

import com.google.common.base.Suppliers;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The only door to the Vector API.
 *
 * <p>Until C2 has compiled it, vector code is tens of times slower than plain code. So every process starts on the
 * plain kernel. Once it has drawn, or expects to draw, enough numbers to repay the compiler's time, one thread exercises the vector
 * kernel, and the others change over when that is the quicker. Both give the same bits, so the moment does not matter.
 */
final class KernelProvider {

    private static final String MODULE = "jdk.incubator.vector";
    private static final long PAIRS_OF_A_SMALL_JOB = 400_000_000;
    private static final long PATIENCE_NANOS = TimeUnit.SECONDS.toNanos(20);
    private static final long PAUSE_NANOS = TimeUnit.MILLISECONDS.toNanos(2);
    private static final AtomicLong PAIRS_DRAWN = new AtomicLong();
    private static final AtomicBoolean WARM_UP_STARTED = new AtomicBoolean();
    private static final Supplier<NormalKernel> SELECTED = Suppliers.memoize(KernelProvider::load);

    private static volatile NormalKernel current = PlainNormalKernel.INSTANCE;

    private KernelProvider() {}

    /** The vector kernel if this JVM has it, warm or not; else the plain one. */
    static NormalKernel selected() {
        return SELECTED.get();
    }

    /** The quickest kernel at this moment, for a caller about to draw this many pairs. */
    static NormalKernel quickest(long pairs) {
        expect((double) PAIRS_DRAWN.addAndGet(pairs));
        return current;
    }

    static void expect(double pairs) {
        if (pairs >= PAIRS_OF_A_SMALL_JOB && !WARM_UP_STARTED.getAndSet(true)) {
            Thread thread = new Thread(KernelProvider::warmUp, "ballast-warm-up");
            thread.setDaemon(true);
            thread.start();
        }
    }

    /** Looked up when needed, since a logging backend takes longer to start than a small job takes to run. */
    private static Logger log() {
        return LoggerFactory.getLogger(KernelProvider.class);
    }

    private static NormalKernel load() {
        if (ModuleLayer.boot().findModule(MODULE).isEmpty() && !loadsQuietly()) {
            log().info("Using the plain kernel: the JVM was started without --add-modules jdk.incubator.vector");
            return PlainNormalKernel.INSTANCE;
        }
        try {
            return Class.forName(KernelProvider.class.getPackageName() + ".VectorNormalKernel")
                    .asSubclass(NormalKernel.class)
                    .getDeclaredConstructor()
                    .newInstance();
        } catch (ReflectiveOperationException | LinkageError e) {
            log().info("Using the plain kernel: the Vector API cannot be used here", e);
            return PlainNormalKernel.INSTANCE;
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

    private static void warmUp() {
        NormalKernel vector = selected();
        long start = System.nanoTime();
        while (!(vector instanceof PlainNormalKernel) && System.nanoTime() - start < PATIENCE_NANOS) {
            if (leastNanos(vector) < leastNanos(PlainNormalKernel.INSTANCE)) {
                current = vector;
                log().debug("Changed to {} after {} ms", vector.name(), (System.nanoTime() - start) / 1_000_000);
                return;
            }
            // The compiler needs the core more than this thread does.
            LockSupport.parkNanos(PAUSE_NANOS);
        }
        log().info("Staying on the plain kernel, which is the quicker here");
    }

    private static long leastNanos(NormalKernel kernel) {
        long[] state = LongStream.rangeClosed(1, 4L * NormalKernel.LANES).toArray();
        long[] words = new long[NormalStream.WIDTH];
        double[][] rows = NormalStream.rows(2);
        float[][] scratch = new float[3][NormalStream.WIDTH];
        long least = Long.MAX_VALUE;
        for (int i = 0; i < 20; i++) {
            long start = System.nanoTime();
            kernel.words(state, words);
            kernel.pairs(words, rows[0], rows[1], scratch);
            least = Math.min(least, System.nanoTime() - start);
        }
        return least;
    }
}
