package dev.ballast.random.internal;

import java.util.stream.IntStream;
import org.apache.commons.math3.random.SobolSequenceGenerator;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * One scrambling of Sobol's points, as normals, in rows of {@link NormalStream#WIDTH} points.
 *
 * <p>The scrambling is Owen's nested one, by a hash in which each bit depends only on those below it (Laine and Karras,
 * 2011; Burley, "Practical hash-based Owen scrambling", 2020). So the digits are held in reverse until it is done.
 */
public final class SobolNormals {
    /** The number of coordinates that there are. */
    public static final int DIMENSIONS = 64;

    private static final int ROW_BITS = Integer.numberOfTrailingZeros(NormalStream.WIDTH);
    private static final int[][] DIRECTIONS = directions();
    private static final int[][] FIRST_ROW = IntStream.range(0, DIMENSIONS)
            .mapToObj(k -> IntStream.range(0, NormalStream.WIDTH)
                    .map(index -> point(k, index))
                    .toArray())
            .toArray(int[][]::new);

    private final NormalQuantile quantile = new NormalQuantile();
    private final int[] shifts;
    private final int[] multipliers;
    private final int[] words = new int[NormalStream.WIDTH];

    /** The scrambling of a key; keys that differ anywhere give independent ones. */
    public SobolNormals(long... key) {
        UniformRandomProvider bits = NormalStream.seeder(key);
        shifts = bits.ints(DIMENSIONS).toArray();
        multipliers = bits.ints(DIMENSIONS).map(word -> word | 1).toArray();
    }

    /** The library counts in Gray's code, in which point 2^(b+1) - 1 is direction b alone. */
    private static int[][] directions() {
        SobolSequenceGenerator sobol = new SobolSequenceGenerator(DIMENSIONS);
        int[][] directions = new int[DIMENSIONS][30];
        for (int bit = 0; bit < directions[0].length; bit++) {
            double[] point = sobol.skipTo((2 << bit) - 1);
            for (int k = 0; k < DIMENSIONS; k++) {
                directions[k][bit] = Integer.reverse((int) (long) (point[k] * 0x1p32));
            }
        }
        return directions;
    }

    private static int point(int coordinate, int index) {
        int digits = 0;
        for (int rest = index; rest != 0; rest &= rest - 1) {
            digits ^= DIRECTIONS[coordinate][Integer.numberOfTrailingZeros(rest)];
        }
        return digits;
    }

    /** Writes one coordinate of a row of points; both are counted from 0. */
    public void fill(int coordinate, int row, double[] normals) {
        scramble(
                words,
                FIRST_ROW[coordinate],
                point(coordinate, row << ROW_BITS),
                shifts[coordinate],
                multipliers[coordinate]);
        swapGroups(words, 1, 0x55555555, 2, 0x33333333);
        swapGroups(words, 4, 0x0F0F0F0F, 8, 0x00FF00FF);
        swapHalves(words);
        quantile.of(words, normals);
    }

    private static void scramble(int[] words, int[] points, int rowDigits, int shift, int multiplier) {
        for (int i = 0; i < words.length; i++) {
            int x = points[i] ^ rowDigits;
            x = ((x ^ (x * 0x3D20ADEA)) + shift) * multiplier;
            x ^= x * 0x05526C56;
            words[i] = x ^ (x * 0x53A22864);
        }
    }

    /** Two stages of a reversal of bits. A loop over Integer.reverse is not vectorised. */
    private static void swapGroups(int[] words, int narrow, int narrowMask, int wide, int wideMask) {
        for (int i = 0; i < words.length; i++) {
            int x = ((words[i] >>> narrow) & narrowMask) | ((words[i] & narrowMask) << narrow);
            words[i] = ((x >>> wide) & wideMask) | ((x & wideMask) << wide);
        }
    }

    private static void swapHalves(int[] words) {
        for (int i = 0; i < words.length; i++) {
            words[i] = (words[i] >>> 16) ^ (words[i] << 16);
        }
    }
}
