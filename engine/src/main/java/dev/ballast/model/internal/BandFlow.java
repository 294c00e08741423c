package dev.ballast.model.internal;

import com.google.common.collect.Lists;
import dev.ballast.algebra.internal.Cancellation;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.solvers.LaguerreSolver;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.util.MathArrays;

/**
 * Solves ∂f/∂t = ½α(1 - z²) f'' + (b + βz + χ(1 - z²)) f' + (c + dz) f on the band from -1 to 1, for complex χ, c and d. It is the
 * equation of an asset's transform when the variance is in a band. The noise vanishes at both edges, so it needs no boundary condition.
 *
 * <p>f is a series in Chebyshev's polynomials T. Written in the polynomials U of the second kind, the equation has five diagonals (Olver
 * and Townsend, "A fast and well-conditioned spectral method", 2013). Time is stepped by the Padé approximation of degrees 5 and 6 to the
 * exponential. Terms and steps grow until two results agree.
 */
record BandFlow(double alpha, double b, double beta, Complex chi, Complex c, Complex d) {
    /** That of the finer of two results that agree within {@link #AGREEMENT}, with a margin. Both converge faster than any power. */
    static final double ERROR = 1e-10;

    private static final double AGREEMENT = 1e-8;
    private static final int MOST_TERMS = 1000;
    private static final int MOST_STEPS = 400;
    /** Each try has this many times the terms and the steps of the one before. */
    private static final double GROWTH = 1.4;

    private static final Complex[] ZEROS = roots(5, 6, 1);
    private static final Complex[] POLES = roots(6, 5, -1);

    /** Those of Padé's numerator or denominator, in the order of their imaginary parts. */
    private static Complex[] roots(int degree, int otherDegree, int sign) {
        double[] terms = new double[degree + 1];
        Arrays.setAll(
                terms,
                k -> k == 0 ? 1 : terms[k - 1] * sign * (degree - k + 1) / (k * (degree + otherDegree - k + 1.0)));
        return Arrays.stream(new LaguerreSolver(1e-15, 1e-15, 0).solveAllComplex(terms, 0))
                .sorted(Comparator.comparingDouble(Complex::getImaginary))
                .toArray(Complex[]::new);
    }

    /** The sum of a series at a point. */
    static Complex at(List<Complex> series, double z) {
        Complex next = Complex.ZERO;
        Complex afterNext = Complex.ZERO;
        for (Complex term : Lists.reverse(series.subList(1, series.size()))) {
            Complex own = term.add(next.multiply(2 * z)).subtract(afterNext);
            afterNext = next;
            next = own;
        }
        return series.get(0).add(next.multiply(z)).subtract(afterNext);
    }

    /** The series after some years; empty if it needs too many terms or steps. */
    Optional<List<Complex>> after(List<Complex> start, double years) {
        // f is like exp(-slope × z), where the slope is held back by time, by the reversion, or by the noise.
        double slope = Math.min(d.abs() * Math.min(years, 1 / Math.abs(beta)), Math.sqrt(d.abs() / alpha));
        int terms = Math.max(start.size(), 10 + (int) (5 * Math.sqrt(Double.isNaN(slope) ? 0 : slope)));
        double[] coarser = solve(start, years, terms, 4);
        for (double steps = 6; terms <= MOST_TERMS && steps <= MOST_STEPS; steps *= GROWTH) {
            Cancellation.check();
            terms = tail(coarser) < ERROR / 10 ? terms : (int) (GROWTH * terms);
            double[] finer = solve(start, years, terms, (int) steps);
            if (MathArrays.distance1(finer, Arrays.copyOf(coarser, finer.length)) < AGREEMENT) {
                int kept = terms;
                while (kept > 2 && tail(Arrays.copyOf(finer, 2 * kept)) < 1e-3 * ERROR) {
                    kept--;
                }
                return Optional.of(IntStream.range(0, kept)
                        .mapToObj(k -> new Complex(finer[2 * k], finer[2 * k + 1]))
                        .toList());
            }
            coarser = finer;
        }
        return Optional.empty();
    }

    /** The size of the last two terms. */
    private static double tail(double[] series) {
        return Arrays.stream(series, series.length - 4, series.length)
                .map(Math::abs)
                .sum();
    }

    /** Real and imaginary parts alternate in the result, as they do in every array here. */
    private double[] solve(List<Complex> start, double years, int terms, int steps) {
        double[] f = new double[2 * terms + 8];
        for (int k = 0; k < start.size(); k++) {
            f[2 * k] = start.get(k).getReal();
            f[2 * k + 1] = start.get(k).getImaginary();
        }
        double[] operator = operator(terms);
        Resolvent[] resolvents = Arrays.stream(POLES)
                .map(pole -> new Resolvent(operator, pole.reciprocal().multiply(years / steps)))
                .toArray(Resolvent[]::new);
        double[] solved = new double[f.length];
        for (int step = 0; step < steps; step++) {
            for (int j = 0; j < POLES.length; j++) {
                // (1 - x/q) / (1 - x/p) = p/q + (1 - p/q) / (1 - x/p). The last pole has no zero q.
                resolvents[j].apply(f, solved);
                blend(f, solved, j < ZEROS.length ? POLES[j].divide(ZEROS[j]) : Complex.ZERO);
            }
        }
        return Arrays.copyOf(f, 2 * terms);
    }

    private static void blend(double[] f, double[] solved, Complex share) {
        double re = share.getReal();
        double im = share.getImaginary();
        for (int i = 0; i < f.length; i += 2) {
            double x = f[i] - solved[i];
            double y = f[i + 1] - solved[i + 1];
            f[i] = solved[i] + re * x - im * y;
            f[i + 1] = solved[i + 1] + re * y + im * x;
        }
    }

    /** The right side of the equation. Row i has ten numbers, for the columns i - 1 to i + 3. */
    private double[] operator(int terms) {
        double[] matrix = new double[10 * terms];
        for (int k = 0; k < terms; k++) {
            // With T' = kU[k-1], (1 - z²)T'' = zT' - k²T, and (1 - z²)T' = k(T[k-1] - T[k+1]) / 2.
            addU(matrix, k - 1, k, b * k, 0);
            addU(matrix, k, k, (beta + alpha / 2) * k / 2, 0);
            addU(matrix, k - 2, k, (beta + alpha / 2) * k / 2, 0);
            addT(matrix, k, k, c.getReal() - alpha * k * k / 2, c.getImaginary());
            addT(
                    matrix,
                    Math.abs(k - 1),
                    k,
                    (d.getReal() + k * chi.getReal()) / 2,
                    (d.getImaginary() + k * chi.getImaginary()) / 2);
            addT(
                    matrix,
                    k + 1,
                    k,
                    (d.getReal() - k * chi.getReal()) / 2,
                    (d.getImaginary() - k * chi.getImaginary()) / 2);
        }
        return matrix;
    }

    /** T[n] = (U[n] - U[n-2]) / 2, and T[0] = U[0]. A term beyond the last is dropped whole. */
    private static void addT(double[] matrix, int n, int column, double re, double im) {
        if (10 * n < matrix.length) {
            addU(matrix, n, column, n == 0 ? re : re / 2, n == 0 ? im : im / 2);
            addU(matrix, n - 2, column, -re / 2, -im / 2);
        }
    }

    private static void addU(double[] matrix, int row, int column, double re, double im) {
        if (row >= 0) {
            matrix[10 * row + 2 * (column - row + 1)] += re;
            matrix[10 * row + 2 * (column - row + 1) + 1] += im;
        }
    }

    /** (1 - weight × operator)⁻¹, by elimination on the band. */
    private static final class Resolvent {
        /** A row has the multiplier of the row above, the reciprocal of the pivot, and the three entries to its right. */
        private final double[] m;

        Resolvent(double[] operator, Complex weight) {
            m = new double[operator.length];
            for (int i = 0; i < m.length; i += 2) {
                m[i] = weight.getImaginary() * operator[i + 1] - weight.getReal() * operator[i];
                m[i + 1] = -weight.getImaginary() * operator[i] - weight.getReal() * operator[i + 1];
            }
            for (int r = 0; r < m.length; r += 10) {
                m[r + 2] += r == 0 ? 1 : 0.5;
                m[r + 6] -= 0.5;
                if (r > 0) {
                    double re = m[r] * m[r - 8] - m[r + 1] * m[r - 7];
                    double im = m[r] * m[r - 7] + m[r + 1] * m[r - 8];
                    m[r] = re;
                    m[r + 1] = im;
                    for (int j = 2; j < 8; j += 2) {
                        m[r + j] -= re * m[r + j - 8] - im * m[r + j - 7];
                        m[r + j + 1] -= re * m[r + j - 7] + im * m[r + j - 8];
                    }
                }
                double scale = 1 / (m[r + 2] * m[r + 2] + m[r + 3] * m[r + 3]);
                m[r + 2] *= scale;
                m[r + 3] *= -scale;
            }
        }

        /** Both series end in four terms that are 0. */
        void apply(double[] f, double[] out) {
            double x = 0;
            double y = 0;
            for (int i = 0, r = 0; r < m.length; i += 2, r += 10) {
                double own = i == 0 ? 1 : 0.5;
                double re = own * f[i] - 0.5 * f[i + 4] - (m[r] * x - m[r + 1] * y);
                y = own * f[i + 1] - 0.5 * f[i + 5] - (m[r] * y + m[r + 1] * x);
                x = re;
                out[i] = x;
                out[i + 1] = y;
            }
            for (int r = m.length - 10, i = r / 5; r >= 0; i -= 2, r -= 10) {
                x = out[i];
                y = out[i + 1];
                for (int j = 6; j > 0; j -= 2) {
                    x -= m[r + j + 2] * out[i + j] - m[r + j + 3] * out[i + j + 1];
                    y -= m[r + j + 2] * out[i + j + 1] + m[r + j + 3] * out[i + j];
                }
                out[i] = x * m[r + 2] - y * m[r + 3];
                out[i + 1] = x * m[r + 3] + y * m[r + 2];
            }
        }
    }
}
