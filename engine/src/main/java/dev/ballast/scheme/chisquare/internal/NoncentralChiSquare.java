package dev.ballast.scheme.chisquare.internal;

import dev.ballast.random.internal.NormalStream;

/**
 * Noncentral χ² numbers with 2n degrees of freedom and noncentrality λ, from normals alone:
 *
 * <pre>
 * n ≥ ½:  2 Gamma(n - ½) + (Z1 + √λ)²
 * n &lt; ½:  2 Gamma(n) + [L &gt; 0] ((Z1 + √L)² + Z2²),   L = λ - Z3² - Z4²
 * </pre>
 *
 * <p>An instance serves one thread.
 */
final class NoncentralChiSquare {
    private final boolean isSmooth;
    private final GammaQuantile gamma;
    private final double[] central = new double[NormalStream.WIDTH];
    private final double[] scratch = new double[NormalStream.WIDTH];

    NoncentralChiSquare(double n) {
        this.isSmooth = extraNoises(n) == 1;
        this.gamma = GammaQuantile.of(isSmooth ? n - 0.5 : n);
    }

    /** The normals that a number takes besides Z1. */
    static int extraNoises(double n) {
        return n >= 0.5 - 1e-12 ? 1 : 4;
    }

    /** Replaces each λ by a number. The other normals are the rows from {@code first} on. */
    void draw(double[] lambda, double[] z, double[][] normals, int first) {
        gamma.draw(central, normals[first], scratch);
        if (isSmooth) {
            shifted(lambda, z, central);
        } else {
            lessExponential(lambda, normals[first + 1], normals[first + 2]);
            squares(scratch, lambda, z, normals[first + 3]);
            ifPositive(lambda, scratch, central);
        }
    }

    private static void shifted(double[] lambda, double[] z, double[] central) {
        for (int i = 0; i < lambda.length; i++) {
            double root = Math.sqrt(lambda[i]) + z[i];
            lambda[i] = root * root + 2 * central[i];
        }
    }

    private static void lessExponential(double[] lambda, double[] a, double[] b) {
        for (int i = 0; i < lambda.length; i++) {
            lambda[i] -= a[i] * a[i] + b[i] * b[i];
        }
    }

    private static void squares(double[] out, double[] left, double[] z, double[] other) {
        for (int i = 0; i < out.length; i++) {
            double root = Math.sqrt(Math.abs(left[i])) + z[i];
            out[i] = root * root + other[i] * other[i];
        }
    }

    private static void ifPositive(double[] left, double[] squares, double[] central) {
        for (int i = 0; i < left.length; i++) {
            left[i] = Math.max(0, Math.min(squares[i], left[i] * 1e200)) + 2 * central[i];
        }
    }
}
