package dev.ballast.scheme.chisquare.internal;

import com.google.common.cache.CacheBuilder;
import com.google.common.cache.CacheLoader;
import com.google.common.cache.LoadingCache;
import dev.ballast.model.internal.Elementary;
import dev.ballast.model.internal.Rows;
import org.apache.commons.math3.special.Erf;
import org.apache.commons.math3.special.Gamma;

/** Gamma numbers of one shape, as a rising function of normals. Unlike rejection, that keeps common random numbers. */
final class GammaQuantile {

    /** The table covers normals up to this size, beyond which the chance is about 1e-15. */
    private static final double REACH = 8;

    private static final int CELLS_PER_UNIT = 16;
    private static final int CELLS = 256;

    /** From here up, Temme's expansion is right to 2e-8 deviations. */
    private static final double LARGE_SHAPE = 1e4;

    /** With a smaller shape, a Gamma number is 0 to within rounding on all but about 1e-12 of the paths. */
    private static final double LEAST_SHAPE = 1e-14;

    private static final LoadingCache<Double, GammaQuantile> KNOWN =
            CacheBuilder.newBuilder().maximumSize(512).build(CacheLoader.from(GammaQuantile::new));

    private final double shape;

    /**
     * The coefficients of a cubic Hermite spline for log(quantile / shape), four for each cell, in the position within the cell.
     */
    private final double[] cubics = new double[4 * (CELLS + 1)];

    private GammaQuantile(double shape) {
        this.shape = shape;
        double[] before = node(-REACH);
        for (int cell = 0; cell <= CELLS; cell++) {
            double[] after = node(-REACH + (cell + 1.0) / CELLS_PER_UNIT);
            cubics[4 * cell] = before[0];
            cubics[4 * cell + 1] = before[1];
            cubics[4 * cell + 2] = 3 * (after[0] - before[0]) - 2 * before[1] - after[1];
            cubics[4 * cell + 3] = 2 * (before[0] - after[0]) + before[1] + after[1];
            before = after;
        }
    }

    static GammaQuantile of(double shape) {
        return KNOWN.getUnchecked(Math.max(LEAST_SHAPE, shape));
    }

    /** The spline's value at a node, and its slope per cell. */
    private double[] node(double z) {
        if (shape >= LARGE_SHAPE) {
            return new double[] {temme(z), (temme(z + 1e-3) - temme(z - 1e-3)) / 2e-3 / CELLS_PER_UNIT};
        }
        double logTail = StrictMath.log(Erf.erfc(Math.abs(z) / Math.sqrt(2)) / 2);
        double logBelow = z < 0 ? logTail : StrictMath.log1p(-StrictMath.exp(logTail));
        double logFactorial = shape < 1 ? Gamma.logGamma1p(shape) : Gamma.logGamma(shape + 1);
        // Near 0 the distribution function is x^shape / shape!, which is also a start from below for Newton's method.
        double log = (logBelow + logFactorial) / shape;
        if (log > -36) {
            log = refined(shape > 1 ? Math.max(log, StrictMath.log(shape) + temme(z)) : log, z, logTail, logFactorial);
        }
        double slope = StrictMath.exp(-z * z / 2 - logDensity(log, logFactorial)) / Math.sqrt(2 * Math.PI);
        return new double[] {log - StrictMath.log(shape), slope / CELLS_PER_UNIT};
    }

    /** The log of either tail is concave in the log of x, so Newton's method on it converges. */
    private double refined(double start, double z, double logTail, double logFactorial) {
        double log = start;
        double change = 1;
        for (int i = 0; i < 100 && Math.abs(change) > 1e-10; i++) {
            double x = StrictMath.exp(log);
            double tail = z < 0 ? Gamma.regularizedGammaP(shape, x) : upperTail(x, log, logFactorial);
            change = (logTail - StrictMath.log(tail)) * tail / StrictMath.exp(logDensity(log, logFactorial));
            log += Math.max(-2, Math.min(1, z < 0 ? change : -change));
        }
        return log;
    }

    /** Commons Math computes the upper tail as 1 minus the lower one, which for a small shape leaves no digits. */
    private double upperTail(double x, double log, double logFactorial) {
        if (shape > 0.01 || x > 1 + shape) {
            return Gamma.regularizedGammaQ(shape, x);
        }
        double sum = 0;
        double term = 1;
        for (int k = 1; k <= 20; k++) {
            term *= -x / k;
            sum += term / (shape + k);
        }
        double leading = shape * log - logFactorial;
        return -StrictMath.expm1(leading) - StrictMath.exp(leading) * shape * sum;
    }

    /** The log density of the logarithm of a Gamma number. */
    private double logDensity(double log, double logFactorial) {
        return shape * log - StrictMath.exp(log) - logFactorial + StrictMath.log(shape);
    }

    /** Temme, "Asymptotic inversion of incomplete gamma functions" (1992). */
    private double temme(double z) {
        double first = Math.max(-2, Math.min(2, z / Math.sqrt(shape)));
        double eta = first + (-1.0 / 3 + first / 36 + first * first / 1620) / shape;
        return eta * (1 + eta * (-1.0 / 6 + eta * (1.0 / 36 + eta * (-1.0 / 270 + eta / 4320))));
    }

    /** Writes a number for each normal. */
    void draw(double[] out, double[] normals, double[] scratch) {
        Rows.clamp(scratch, normals, -REACH, REACH);
        for (int i = 0; i < scratch.length; i++) {
            double place = (scratch[i] + REACH) * CELLS_PER_UNIT;
            // The sum's lowest bits hold the cell, and no conversion is needed.
            double rounded = place - 0.5 + 0x1.8p52;
            int at = 4 * ((int) Double.doubleToRawLongBits(rounded) & 0x1FF);
            double t = place - (rounded - 0x1.8p52);
            scratch[i] = cubics[at] + t * (cubics[at + 1] + t * (cubics[at + 2] + t * cubics[at + 3]));
        }
        Elementary.exp(out, scratch);
        Rows.affine(out, 0, shape, out);
    }
}
