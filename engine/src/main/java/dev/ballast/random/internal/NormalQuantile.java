package dev.ballast.random.internal;

import org.apache.commons.math3.special.Erf;

/** The inverse of the normal distribution, to 1e-8, by cubics on cells that shrink towards the tails. */
public final class NormalQuantile {
    /** A cell is named by a chance's exponent and this many of its leading bits. */
    private static final int CELL_BITS = 5;

    private static final int SHIFT = 52 - CELL_BITS;
    private static final long FIRST_CELL = Double.doubleToLongBits(0x1p-33) >>> SHIFT;
    private static final long ONE = Double.doubleToLongBits(1);
    private static final double[] CUBICS = cubics();

    private NormalQuantile() {}

    /** Hermite's, in the share of the cell, from the quantile and its slope at both ends. */
    private static double[] cubics() {
        double[] cubics = new double[4 * (32 << CELL_BITS)];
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

    /** The quantiles of (word + ½) / 2³², for words without a sign. */
    public static void of(int[] words, double[] normals) {
        for (int i = 0; i < normals.length; i++) {
            int upper = words[i] >> 31;
            // A word or-ed into 2^20 counts in steps of 2^-32, with no conversion.
            double chance = Double.longBitsToDouble(0x4130000000000000L | (words[i] ^ upper)) - 0x1p20 + 0x1p-33;
            long bits = Double.doubleToRawLongBits(chance);
            int at = 4 * (int) ((bits >>> SHIFT) - FIRST_CELL);
            double t = Double.longBitsToDouble((bits << (12 + CELL_BITS) >>> 12) | ONE) - 1;
            double lower = CUBICS[at] + t * (CUBICS[at + 1] + t * (CUBICS[at + 2] + t * CUBICS[at + 3]));
            normals[i] = Double.longBitsToDouble(Double.doubleToRawLongBits(lower) ^ ((long) upper << 63));
        }
    }
}
