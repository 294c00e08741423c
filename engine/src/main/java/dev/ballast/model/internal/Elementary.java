package dev.ballast.model.internal;

import java.util.stream.IntStream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.special.Erf;

/** Functions of a row, in loops that C2 vectorises. They are plain arithmetic, and so give the same bits everywhere. */
public final class Elementary {

    /** log 2 in two parts. The first has few bits, so that its product with a whole exponent is exact. */
    private static final double LOG_TWO_HIGH = 0x1.62e42fefp-1;

    private static final double LOG_TWO_LOW = 0x1.473de6af278edp-34;
    private static final double PER_LOG_TWO = 1.4426950408889634;

    /** Adding this rounds a number to a whole one, and leaves that plus a double's exponent bias in the lowest bits. */
    private static final double ROUNDER = 0x1.8p52 + 1023;

    /** Arguments are clamped to just beyond where exp overflows or underflows. */
    private static final double MOST_EXPONENT = 709.9;

    private static final double LEAST_EXPONENT = -709.2;

    private static final long ROOT_HALF = Double.doubleToLongBits(Math.sqrt(0.5));
    private static final long MANTISSA = (1L << 52) - 1;

    private Elementary() {}

    /** out = exp(x), to two units in the last place; 0 below -708.7 and infinite above 709.4. The two rows must differ. */
    public static void exp(double[] out, double[] x) {
        Rows.clamp(out, x, LEAST_EXPONENT, MOST_EXPONENT);
        remainders(out);
        excesses(out);
        doubleThrice(out);
        for (int i = 0; i < out.length; i++) {
            double exponent = x[i] > MOST_EXPONENT ? MOST_EXPONENT : x[i] < LEAST_EXPONENT ? LEAST_EXPONENT : x[i];
            out[i] *= Double.longBitsToDouble(Double.doubleToRawLongBits(exponent * PER_LOG_TWO + ROUNDER) << 52);
        }
    }

    /** Reduces the argument: takes out whole multiples of log 2, and divides the remainder by 8. */
    private static void remainders(double[] x) {
        for (int i = 0; i < x.length; i++) {
            double whole = x[i] * PER_LOG_TWO + ROUNDER - ROUNDER;
            x[i] = 0.125 * (x[i] - whole * LOG_TWO_HIGH - whole * LOG_TWO_LOW);
        }
    }

    private static void excesses(double[] x) {
        for (int i = 0; i < x.length; i++) {
            double r = x[i];
            double high = 1.0 / 120 + r * (1.0 / 720 + r * (1.0 / 5040 + r * (1.0 / 40_320)));
            x[i] = r + r * r * (0.5 + r * (1.0 / 6 + r * (1.0 / 24 + r * high)));
        }
    }

    private static void doubleThrice(double[] excess) {
        for (int i = 0; i < excess.length; i++) {
            double once = excess[i] * (2 + excess[i]);
            double twice = once * (2 + once);
            excess[i] = 1 + twice * (2 + twice);
        }
    }

    /** out = the standard normal distribution function of x, to 1e-12 of the smaller tail. The rows must all differ. */
    public static void normal(double[] out, double[] x, double[] first, double[] second) {
        for (int i = 0; i < out.length; i++) {
            first[i] = 1 - 2 * Mills.SCALE / (Math.abs(x[i]) + Mills.SCALE);
        }
        Rows.polynomial(out, Mills.SERIES, first);
        Rows.addProduct(out, -1, out, first);
        Rows.product(first, -0.5, x, x);
        exp(second, first);
        for (int i = 0; i < out.length; i++) {
            double above = Math.max(0, Math.min(1, x[i] * 1e300));
            out[i] = above + (1 - 2 * above) * (out[i] * second[i]);
        }
    }

    /** The tail beyond x over (1 - t) exp(-x²/2), as a polynomial in t = (x - 4) / (x + 4), through Chebyshev's points. */
    private static final class Mills {
        static final double SCALE = 4;
        static final double[] SERIES = series(21);

        private static double[] series(int size) {
            double[] points = IntStream.range(0, size)
                    .mapToDouble(i -> StrictMath.cos(Math.PI * (i + 0.5) / size))
                    .toArray();
            RealMatrix powers = MatrixUtils.createRealMatrix(size, size);
            RealVector values = new ArrayRealVector(size);
            for (int i = 0; i < size; i++) {
                double t = points[i];
                powers.setRow(
                        i,
                        IntStream.range(0, size)
                                .mapToDouble(k -> StrictMath.pow(t, k))
                                .toArray());
                values.setEntry(i, ratio(SCALE * (1 + t) / (1 - t)) / (1 - t));
            }
            return new LUDecomposition(powers, 0).getSolver().solve(values).toArray();
        }

        private static double ratio(double x) {
            if (x < 2) {
                return Erf.erfc(x / Math.sqrt(2)) / 2 * StrictMath.exp(x * x / 2);
            }
            double fraction = x;
            for (int k = 200; k >= 1; k--) {
                fraction = x + k / fraction;
            }
            return 1 / (fraction * Math.sqrt(2 * Math.PI));
        }
    }

    /** out = log(x), to two units in the last place. The two rows must differ. */
    public static void log(double[] out, double[] x) {
        for (int i = 0; i < out.length; i++) {
            out[i] = Double.longBitsToDouble(((Double.doubleToRawLongBits(x[i]) - ROOT_HALF) & MANTISSA) + ROOT_HALF);
        }
        for (int i = 0; i < out.length; i++) {
            out[i] = (out[i] - 1) / (out[i] + 1);
        }
        inverseTangents(out);
        for (int i = 0; i < out.length; i++) {
            int power = (int) ((Double.doubleToRawLongBits(x[i]) - ROOT_HALF) >> 52);
            out[i] = x[i] >= Double.MIN_NORMAL && x[i] <= Double.MAX_VALUE
                    ? power * LOG_TWO_HIGH + (power * LOG_TWO_LOW + out[i])
                    : StrictMath.log(x[i]);
        }
    }

    /** 2 artanh t, for t up to 0.172 in size. */
    private static void inverseTangents(double[] t) {
        for (int i = 0; i < t.length; i++) {
            double z = t[i] * t[i];
            double high = 2.0 / 11 + z * (2.0 / 13 + z * (2.0 / 15 + z * (2.0 / 17 + z * (2.0 / 18.5))));
            t[i] = 2 * t[i] + t[i] * z * (2.0 / 3 + z * (0.4 + z * (2.0 / 7 + z * (2.0 / 9 + z * high))));
        }
    }
}
