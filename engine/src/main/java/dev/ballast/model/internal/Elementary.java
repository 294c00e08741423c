package dev.ballast.model.internal;

import dev.ballast.kernel.internal.HotLoop;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.special.Erf;

/** Functions of a row, in loops that C2 vectorises. They are plain arithmetic, and so give the same bits everywhere. */
public final class Elementary {

    private static final double[] NO_NUMBERS = new double[0];

    private Elementary() {}

    /** out = exp(x), to two units in the last place; 0 below -708.7 and infinite above 709.4. The two rows must differ. */
    public static void exp(double[] out, double[] x) {
        HotLoop.EXP.run(new double[][] {out, x}, NO_NUMBERS);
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
        HotLoop.LOG.run(new double[][] {out, x}, NO_NUMBERS);
    }
}
