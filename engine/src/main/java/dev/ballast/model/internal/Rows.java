package dev.ballast.model.internal;

import java.util.Arrays;

/** Loops over a row of paths. Each is a method of its own and indexes all arrays alike, so that C2 vectorises it. */
public final class Rows {
    private Rows() {}

    /** sum += weight × a. */
    public static void add(double[] sum, double weight, double[] a) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] += weight * a[i];
        }
    }

    /** sum += weight × a × b. */
    public static void addProduct(double[] sum, double weight, double[] a, double[] b) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] += weight * a[i] * b[i];
        }
    }

    /** out = weight × a × b. */
    public static void product(double[] out, double weight, double[] a, double[] b) {
        for (int i = 0; i < out.length; i++) {
            out[i] = weight * a[i] * b[i];
        }
    }

    /** out = offset + weight × a. */
    public static void affine(double[] out, double offset, double weight, double[] a) {
        for (int i = 0; i < out.length; i++) {
            out[i] = offset + weight * a[i];
        }
    }

    /** out = first × a + second × b. */
    public static void combine(double[] out, double first, double[] a, double second, double[] b) {
        for (int i = 0; i < out.length; i++) {
            out[i] = first * a[i] + second * b[i];
        }
    }

    /** out = Σ a[k] × b[k]. */
    public static void dot(double[] out, double[][] a, double[][] b) {
        product(out, 1, a[0], b[0]);
        for (int k = 1; k < a.length; k++) {
            addProduct(out, 1, a[k], b[k]);
        }
    }

    /** a = √max(a, 0). */
    public static void rootOfPositivePart(double[] a) {
        for (int i = 0; i < a.length; i++) {
            a[i] = Math.sqrt(0.5 * (a[i] + Math.abs(a[i])));
        }
    }

    public static void copy(double[] out, double[] a) {
        System.arraycopy(a, 0, out, 0, out.length);
    }

    public static void copy(double[][] out, double[][] rows) {
        for (int k = 0; k < out.length; k++) {
            copy(out[k], rows[k]);
        }
    }

    /** Sets every path to the same point. */
    public static void broadcast(double[][] out, double[] point) {
        for (int k = 0; k < point.length; k++) {
            Arrays.fill(out[k], point[k]);
        }
    }

    public static void max(double[] out, double[] a, double[] b) {
        for (int i = 0; i < out.length; i++) {
            out[i] = Math.max(a[i], b[i]);
        }
    }

    /** Moves each value to the nearest from low to high. */
    public static void clamp(double[] out, double[] a, double low, double high) {
        for (int i = 0; i < out.length; i++) {
            out[i] = Math.max(low, Math.min(high, a[i]));
        }
    }

    /** out = √max(1 - |x|², 0). */
    public static void height(double[] out, double[][] x) {
        Arrays.fill(out, 1);
        for (double[] row : x) {
            addProduct(out, -1, row, row);
        }
        rootOfPositivePart(out);
    }

    /** out = Σ coefficients[k] × z^k. */
    public static void polynomial(double[] out, double[] coefficients, double[] z) {
        int k = coefficients.length - 1;
        Arrays.fill(out, k % 2 == 0 ? coefficients[k--] : 0);
        for (; k > 0; k -= 2) {
            hornerTwice(out, z, coefficients[k], coefficients[k - 1]);
        }
    }

    private static void hornerTwice(double[] out, double[] z, double first, double second) {
        for (int i = 0; i < out.length; i++) {
            out[i] = (out[i] * z[i] + first) * z[i] + second;
        }
    }

    /** An orthogonal map of two rows, so that independent normals stay independent normals. */
    public static void reflect(double[] first, double[] second, double cosine, double sine) {
        for (int i = 0; i < first.length; i++) {
            double turned = cosine * first[i] + sine * second[i];
            double other = sine * first[i] - cosine * second[i];
            first[i] = turned;
            second[i] = other;
        }
    }
}
