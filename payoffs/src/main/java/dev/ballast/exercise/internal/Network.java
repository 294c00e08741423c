package dev.ballast.exercise.internal;

import dev.ballast.model.internal.Rows;
import java.io.Serializable;
import java.util.Arrays;

/**
 * A fitted function: a plane plus a sum of rounded hinges, w √(1 + (a + b·u)²), of standardised features u. It is smooth, it
 * goes on in straight lines beyond its data, and it needs no basis to be chosen.
 *
 * @param weights the plane's constant and slopes; then for each hinge w, a and b
 * @param size the unit of the result
 */
@SuppressWarnings("ArrayRecordComponent") // Never changed, and never compared.
record Network(double[] centres, double[] spreads, double[] weights, double size) implements Serializable {
    static final Network ZERO = new Network(new double[0], new double[0], new double[1], 0);

    private static final double FURTHEST = 1e9;

    int hinges() {
        return (weights.length - centres.length - 1) / (centres.length + 2);
    }

    /** The place of a hinge's w. */
    int first(int hinge) {
        return centres.length + 1 + hinge * (centres.length + 2);
    }

    void standardise(double[][] standard, double[][] features) {
        for (int k = 0; k < centres.length; k++) {
            Rows.affine(standard[k], -centres[k] / spreads[k], 1 / spreads[k], features[k]);
            if (k > 0) {
                // A gauge may be a log at 0. The first feature is a coordinate.
                Rows.clamp(standard[k], standard[k], -FURTHEST, FURTHEST);
            }
        }
    }

    /** Writes the function of standardised features. */
    void apply(double[] out, double[][] standard, double[] scratch) {
        plane(out, 0, size, standard);
        for (int hinge = 0; hinge < hinges(); hinge++) {
            int at = first(hinge);
            if (centres.length == 1) {
                addHinge(out, size * weights[at], weights[at + 1], weights[at + 2], standard[0]);
            } else {
                plane(scratch, at + 1, 1, standard);
                addHinge(out, size * weights[at], 0, 1, scratch);
            }
        }
    }

    private void plane(double[] out, int at, double scale, double[][] standard) {
        Arrays.fill(out, scale * weights[at]);
        for (int k = 0; k < centres.length; k++) {
            Rows.add(out, scale * weights[at + 1 + k], standard[k]);
        }
    }

    private static void addHinge(double[] sum, double weight, double offset, double slope, double[] u) {
        for (int i = 0; i < sum.length; i++) {
            double t = offset + slope * u[i];
            sum[i] += weight * Math.sqrt(1 + t * t);
        }
    }

    /** Writes the derivatives in the weights at one point, in the unit of the size. */
    void gradient(double[] out, double[][] standard, int point) {
        out[0] = 1;
        for (int k = 0; k < centres.length; k++) {
            out[1 + k] = standard[k][point];
        }
        for (int hinge = 0; hinge < hinges(); hinge++) {
            int at = first(hinge);
            double t = 0;
            for (int k = 0; k <= centres.length; k++) {
                t += weights[at + 1 + k] * out[k];
            }
            out[at] = Math.sqrt(1 + t * t);
            double slope = weights[at] * t / out[at];
            for (int k = 0; k <= centres.length; k++) {
                out[at + 1 + k] = slope * out[k];
            }
        }
    }

    Network with(double[] others) {
        return new Network(centres, spreads, others, size);
    }
}
