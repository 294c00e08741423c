package dev.ballast.random.internal;

import com.google.common.base.Suppliers;
import dev.ballast.kernel.internal.VectorApi;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import java.util.stream.LongStream;

/**
 * Chooses the kernel for normals. Every process starts on the plain one. Once it has drawn, or expects to draw, enough numbers to repay the
 * compiler's time, it changes over to the vector kernel. Both give the same bits, so the moment does not matter.
 */
final class KernelProvider {
    private static final long PAIRS_OF_A_SMALL_JOB = 60_000_000;

    private static final AtomicLong PAIRS_DRAWN = new AtomicLong();
    private static final AtomicBoolean WARM_UP_STARTED = new AtomicBoolean();
    private static final Supplier<Optional<NormalKernel>> VECTOR = Suppliers.memoize(
            () -> VectorApi.load(KernelProvider.class.getPackageName() + ".VectorNormalKernel", NormalKernel.class));
    private static volatile NormalKernel current = PlainNormalKernel.INSTANCE;

    private KernelProvider() {}

    /** The vector kernel if this JVM has it, warm or not; else the plain one. */
    static NormalKernel selected() {
        return VECTOR.get().orElse(PlainNormalKernel.INSTANCE);
    }

    /** The quickest kernel at this moment, for a caller about to draw this many pairs. */
    static NormalKernel quickest(long pairs) {
        expect((double) PAIRS_DRAWN.addAndGet(pairs));
        return current;
    }

    static void expect(double pairs) {
        if (pairs >= PAIRS_OF_A_SMALL_JOB && !WARM_UP_STARTED.getAndSet(true)) {
            long[] state = LongStream.rangeClosed(1, 4L * NormalKernel.LANES).toArray();
            long[] words = new long[NormalStream.WIDTH];
            double[][] rows = NormalStream.rows(2);
            float[][] scratch = new float[3][NormalStream.WIDTH];
            VectorApi.warmUp(
                    "the normals",
                    PlainNormalKernel.INSTANCE,
                    VECTOR,
                    kernel -> {
                        kernel.words(state, words);
                        kernel.pairs(words, rows[0], rows[1], scratch);
                    },
                    kernel -> current = kernel);
        }
    }
}
