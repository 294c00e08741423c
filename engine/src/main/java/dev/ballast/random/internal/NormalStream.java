package dev.ballast.random.internal;

import dev.ballast.kernel.internal.Loop;
import dev.ballast.kernel.internal.VectorApi;
import dev.ballast.random.Simd;
import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.SplitMix64;

/**
 * Independent standard normals in rows of {@link #WIDTH}, fixed by a key and by nothing else.
 *
 * <p>The bits come from xoshiro256++ (Blackman and Vigna, "Scrambled linear pseudorandom number generators", 2021). A
 * stream serves one thread.
 */
public final class NormalStream {
    /** The length of a row: the number of paths that advance together, few enough to stay in the first-level cache. */
    public static final int WIDTH = Loop.WIDTH;

    private static final int DRAWS_PER_KERNEL_CHOICE = 128;

    private final Simd simd;
    private final long[] state = new long[4 * NormalKernel.LANES];
    private final long[] words = new long[WIDTH];
    private final float[][] scratch = new float[3][WIDTH];
    private final double[] spare = new double[WIDTH];
    private boolean hasSpare;
    private NormalKernel kernel = PlainNormalKernel.INSTANCE;
    private long draws;

    private NormalStream(Simd simd, UniformRandomProvider seeder) {
        this.simd = simd;
        if (simd == Simd.AUTO) {
            VectorApi.allow();
        }
        Arrays.setAll(state, i -> seeder.nextLong());
    }

    /**
     * Opens the stream of a key, such as (seed, purpose, level, batch number). Keys that differ anywhere give
     * independent streams.
     */
    public static NormalStream of(Simd simd, long... key) {
        return new NormalStream(simd, seeder(key));
    }

    /** Names the kernel that a choice selects here: {@code plain}, or {@code simd-} and the width in bits. */
    public static String kernel(Simd simd) {
        return (simd == Simd.OFF ? PlainNormalKernel.INSTANCE : KernelProvider.selected()).name();
    }

    /** Says that this many normals are still to be drawn, so that a long run changes to vector code early. */
    public static void expect(Simd simd, double normals) {
        if (simd == Simd.AUTO) {
            KernelProvider.expect(normals / 2);
        }
    }

    /** Allocates rows of the right length. */
    public static double[][] rows(int count) {
        return new double[count][WIDTH];
    }

    /** Uniform bits that depend on the key alone. */
    public static UniformRandomProvider seeder(long... key) {
        long hash = key.length;
        for (long part : key) {
            hash = new SplitMix64(hash ^ part).nextLong();
        }
        return new SplitMix64(hash);
    }

    /** Fills every row with fresh normals. */
    public void fill(double[][] rows) {
        int row = 0;
        if (hasSpare && rows.length > 0) {
            System.arraycopy(spare, 0, rows[row++], 0, WIDTH);
            hasSpare = false;
        }
        for (; row < rows.length; row += 2) {
            hasSpare = row + 1 == rows.length;
            if (simd == Simd.AUTO && draws++ % DRAWS_PER_KERNEL_CHOICE == 0) {
                kernel = KernelProvider.quickest((long) DRAWS_PER_KERNEL_CHOICE * WIDTH);
            }
            kernel.words(state, words);
            kernel.pairs(words, rows[row], hasSpare ? spare : rows[row + 1], scratch);
        }
    }
}
