package dev.ballast.random.internal;

import dev.ballast.kernel.internal.HotLoop;
import org.apache.commons.math3.special.Erf;

/** The inverse of the normal distribution, to 1e-8. The centre has a rational function, and the tails cubics on cells that shrink outwards. An instance serves one thread. */
public final class NormalQuantile {
    /** A cell is named by a chance's exponent and this many of its leading bits. */
    private static final int CELL_BITS = 5;

    private static final int SHIFT = 52 - CELL_BITS;
    private static final long FIRST_CELL = Double.doubleToLongBits(0x1p-33) >>> SHIFT;
    private static final long ONE = Double.doubleToLongBits(1);
    private static final double[] CUBICS = cubics();

    /** Words up to this are in the lower tail, which has a chance of 0.025. */
    private static final int TAIL_WORDS = (int) (0.025 * 0x1p32);

    private static final double[] NO_NUMBERS = new double[0];

    private final double[][] rows = NormalStream.rows(2);
    private final int[] inTails = new int[NormalStream.WIDTH + 1];

    /** Hermite's, in the share of the cell, from the quantile and its slope at both ends. */
    private static double[] cubics() {
        double[] cubics = new double[4 * (28 << CELL_BITS)];
        for (int cell = 0; 4 * cell < cubics.length; cell++) {
            double low = Double.longBitsToDouble((FIRST_CELL + cell) << SHIFT);
            double high = Double.longBitsToDouble((FIRST_CELL + cell + 1) << SHIFT);
            double from = exact(low);
            double to = exact(high);
            double slopeFrom = (high - low) * slope(from);
            double slopeTo = (high - low) * slope(to);
            cubics[4 * cell] = from;
            cubics[4 * cell + 1] = slopeFrom;
            cubics[4 * cell + 2] = 3 * (to - from) - 2 * slopeFrom - slopeTo;
            cubics[4 * cell + 3] = 2 * (from - to) + slopeFrom + slopeTo;
        }
        return cubics;
    }

    private static double exact(double chance) {
        return Math.sqrt(2) * Erf.erfInv(2 * chance - 1);
    }

    private static double slope(double z) {
        return Math.sqrt(2 * Math.PI) * StrictMath.exp(z * z / 2);
    }

    /** Writes the quantiles of (word + ½) / 2³², for a row of words without a sign. */
    public void of(int[] words, double[] normals) {
        int tails = 0;
        for (int i = 0; i < normals.length; i++) {
            // A word or-ed into 2^20 counts in steps of 2^-32, with no conversion.
            normals[i] = Double.longBitsToDouble(0x4130000000000000L | Integer.toUnsignedLong(words[i]));
            // A branch here would be mispredicted on every word of a tail.
            inTails[tails] = i;
            tails += ((words[i] ^ (words[i] >> 31)) - TAIL_WORDS) >>> 31;
        }
        centre(normals);
        rows[0] = normals;
        HotLoop.CENTRAL_QUANTILE.run(rows, NO_NUMBERS);
        for (int k = 0; k < tails; k++) {
            normals[inTails[k]] = inTail(words[inTails[k]]);
        }
    }

    private static void centre(double[] chances) {
        for (int i = 0; i < chances.length; i++) {
            chances[i] = chances[i] - (0x1p20 + 0.5) + 0x1p-33;
        }
    }

    private static double inTail(int word) {
        int upper = word >> 31;
        double chance = Double.longBitsToDouble(0x4130000000000000L | (word ^ upper)) - 0x1p20 + 0x1p-33;
        long bits = Double.doubleToRawLongBits(chance);
        int at = 4 * (int) ((bits >>> SHIFT) - FIRST_CELL);
        double t = Double.longBitsToDouble((bits << (12 + CELL_BITS) >>> 12) | ONE) - 1;
        double lower = CUBICS[at] + t * (CUBICS[at + 1] + t * (CUBICS[at + 2] + t * CUBICS[at + 3]));
        return Double.longBitsToDouble(Double.doubleToRawLongBits(lower) ^ ((long) upper << 63));
    }
}
