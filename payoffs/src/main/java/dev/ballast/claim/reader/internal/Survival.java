package dev.ballast.claim.reader.internal;

import dev.ballast.formula.internal.Builtin;
import dev.ballast.formula.internal.Range;
import dev.ballast.model.internal.Rows;
import dev.ballast.random.internal.NormalStream;
import java.util.Arrays;

/**
 * The chance, given the grid's values, that a path has stayed inside a corridor.
 *
 * <p>A bridge with variance v whose ends are at distances u and w from a barrier touches it with chance exp(-2uw/v).
 * Between two barriers, the method of images adds the paths that touch both.
 */
final class Survival implements Watch {

    /** Avoids a division by 0 where there is no noise. */
    private static final double LEAST_VARIANCE = 1e-200;

    /** A smaller chance counts as 0, before its powers reach the subnormal range, where arithmetic is slow. */
    private static final double NEGLIGIBLE = 1e-60;
    /** Image k is of the order of exp(-k²D²/2v), for a corridor of width D; those left out are below 1e-8. */
    private static final double IMAGE_REACH = 40;
    /** With a variance of this many D², the chance is already below 1e-8. */
    private static final double MOST_VARIANCE = 4;

    private final Range corridor;
    private final double[] alive = new double[NormalStream.WIDTH];
    private final double[] chance = new double[NormalStream.WIDTH];
    private final double[] precision = new double[NormalStream.WIDTH];
    private final double[] exponent = new double[NormalStream.WIDTH];
    private final double[] widths = new double[NormalStream.WIDTH];
    private final double[][] distances = NormalStream.rows(4);

    Survival(Range corridor) {
        this.corridor = corridor;
    }

    @Override
    public void reset() {
        Arrays.fill(alive, 1);
    }

    @Override
    public void point(double[] values) {
        double[][] arguments = {exponent, precision};
        for (int side = 0; side < 2; side++) {
            if (Double.isFinite(level(side))) {
                Rows.affine(exponent, -sign(side) * level(side), sign(side), values);
                Arrays.fill(precision, 0);
                Builtin.GREATER.apply(chance, arguments);
                Rows.product(alive, 1, alive, chance);
            }
        }
    }

    private double level(int side) {
        return side == 0 ? corridor.low() : corridor.high();
    }

    private static int sign(int side) {
        return side == 0 ? 1 : -1;
    }

    @Override
    public void bridge(Span span) {

        boolean twoSided = Double.isFinite(corridor.width());
        double width = corridor.width();
        invert(precision, span.variance(), MOST_VARIANCE * width * width);
        Arrays.fill(chance, 1);
        Rows.affine(widths, width, 2, span.shortfall());
        for (int side = 0; side < 2; side++) {
            if (Double.isFinite(level(side))) {
                distance(distances[side], span.from(), span.shortfall(), level(side), sign(side));
                distance(distances[2 + side], span.to(), span.shortfall(), level(side), sign(side));
                if (twoSided) {
                    capBy(distances[side], widths);
                    capBy(distances[2 + side], widths);
                }
                touchExponent(exponent, distances[side], distances[2 + side], precision);
                addDecay(chance, -1, exponent);
            }
        }
        if (twoSided) {
            addImages((int)
                    Math.sqrt(IMAGE_REACH * Math.min(MOST_VARIANCE, largest(span.variance()) / (width * width))));
        }
        survive(alive, chance);
    }

    private void addImages(int count) {

        double[] rise = distances[3];
        double[] u = distances[0];
        double[] w = distances[2];

        Rows.combine(rise, 1, w, -1, u);
        for (int k = 1; k <= count; k++) {
            for (int direction = -1; direction <= 1; direction += 2) {
                shiftedImage(exponent, widths, rise, precision, direction * k);
                addDecay(chance, 1, exponent);
                mirroredImage(exponent, widths, u, w, direction > 0 ? k : -k - 1);
                Rows.product(exponent, 1, exponent, precision);
                addDecay(chance, -1, exponent);
            }
        }
    }

    private static double largest(double[] values) {
        double largest = 0;
        for (double value : values) {
            largest = value > largest ? value : largest;
        }
        return largest;
    }

    private static void invert(double[] precision, double[] variance, double most) {
        for (int i = 0; i < precision.length; i++) {
            precision[i] = 2 / Math.min(most, variance[i] + LEAST_VARIANCE);
        }
    }

    private static void distance(double[] out, double[] values, double[] shortfall, double level, double sign) {
        for (int i = 0; i < out.length; i++) {
            double inside = sign * (values[i] - level) + shortfall[i];
            out[i] = 0.5 * (inside + Math.abs(inside));
        }
    }

    private static void capBy(double[] values, double[] caps) {
        for (int i = 0; i < values.length; i++) {
            values[i] = Math.min(values[i], caps[i]);
        }
    }

    private static void touchExponent(double[] out, double[] u, double[] w, double[] precision) {
        for (int i = 0; i < out.length; i++) {
            out[i] = u[i] * w[i] * precision[i];
        }
    }

    private static void shiftedImage(double[] out, double[] width, double[] rise, double[] precision, double k) {
        for (int i = 0; i < out.length; i++) {
            out[i] = k * width[i] * (k * width[i] + rise[i]) * precision[i];
        }
    }

    private static void mirroredImage(double[] out, double[] width, double[] u, double[] w, double k) {
        for (int i = 0; i < out.length; i++) {
            out[i] = (k * width[i] + u[i]) * (k * width[i] + w[i]);
        }
    }

    /** sum += sign × exp(-a), for a ≥ 0 and to within 1e-8, as the 16th power of a Taylor polynomial. Overwrites a. */
    private static void addDecay(double[] sum, double sign, double[] a) {
        for (int i = 0; i < a.length; i++) {
            double x = a[i] * (1.0 / 16);
            a[i] = 1 + x * (1 + x * (0.5 + x * (1.0 / 6 + x * (1.0 / 24 + x * (1.0 / 120 + x * (1.0 / 700))))));
        }
        for (int i = 0; i < a.length; i++) {
            double second = a[i] * a[i];
            double fourth = second * second;
            double eighth = fourth * fourth;
            // The cap keeps the quotient out of the subnormal range, where arithmetic is slow.
            sum[i] += sign / Math.min(1e100, eighth * eighth);
        }
    }

    private static void survive(double[] alive, double[] chance) {
        for (int i = 0; i < alive.length; i++) {
            double left = alive[i] * chance[i] - NEGLIGIBLE;
            alive[i] = 0.5 * (left + Math.abs(left));
        }
    }

    @Override
    public double[] value() {
        return alive;
    }
}
