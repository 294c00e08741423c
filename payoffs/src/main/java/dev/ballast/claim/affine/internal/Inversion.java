package dev.ballast.claim.affine.internal;

import dev.ballast.formula.internal.Linear;
import dev.ballast.formula.internal.Range;
import dev.ballast.model.internal.Transform;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.util.FastMath;

/**
 * The law of a linear direction D under the weight exp(L), from its characteristic function φ (Gil-Pelaez, 1951):
 *
 * <pre>P(D &gt; k) = ½ + (1/π) ∫ Im(φ(u) exp(-iuk)) / u du</pre>
 *
 * <p>The integral runs over panels between powers of 2, so that all strikes share the values of φ. A far strike needs finer
 * panels than φ does, and on those φ is interpolated.
 */
final class Inversion {

    /** Of a probability. Rounding in the sum over panels allows little more. */
    private static final double ACCURACY = 1e-13;

    /** The law is cut off where its tail is below exp(-36), which is 2e-16. */
    private static final double RARITY = 36;

    /** A transform that needs more decays so slowly that simulation is the quicker. */
    private static final int MOST_PANELS = 8000;

    private static final GaussIntegrator RULE = new GaussIntegratorFactory().legendre(16);

    /** Row n takes the values at the rule's points to the coefficient of Legendre's polynomial n. */
    private static final double[][] PROJECTIONS = IntStream.range(0, RULE.getNumberOfPoints())
            .mapToObj(n -> IntStream.range(0, RULE.getNumberOfPoints())
                    .mapToDouble(i -> (n + 0.5) * RULE.getWeight(i) * legendre(RULE.getPoint(i))[n])
                    .toArray())
            .toArray(double[][]::new);

    private final Transform transform;
    private final Linear weight;
    private final Linear direction;
    private final double logMass;
    private final Range support;
    private final double firstPanel;
    private final Map<Range, Complex[]> values = new HashMap<>();
    /** For a panel on which a polynomial matches φ, that polynomial's Legendre coefficients. */
    private final Map<Range, Optional<Complex[]>> series = new HashMap<>();
    /** Of φ itself. */
    private final double accuracy;

    private int panelsLeft;

    Inversion(Transform transform, Linear weight, Linear direction, double logMass) {
        this.transform = transform;
        this.weight = weight;
        this.direction = direction;
        this.logMass = logMass;
        this.accuracy = Math.max(ACCURACY, transform.error());
        this.support = new Range(-chernoff(-1), chernoff(1));
        // The law is at least a hundredth as wide as its support, or else φ stays near 1 for longer, which only adds
        // panels.
        double end = Double.isFinite(support.width())
                ? Math.min(0x1p40, Math.scalb(1.0, Math.getExponent(100 / support.width())))
                : 16;
        while (end > 0x1p-200 && !(characteristic(end).abs() > 0.5)) {
            end /= 2;
        }
        this.firstPanel = end;
    }

    private Complex logMean(Complex order) {
        return transform
                .logMean(weight.tilted(order, direction))
                .orElse(Complex.NaN)
                .subtract(logMass);
    }

    private Complex characteristic(double u) {
        return logMean(new Complex(0, u)).exp();
    }

    private double chernoff(int side) {
        double end = Double.POSITIVE_INFINITY;
        for (double order = 1; order < 0x1p60; order *= 2) {
            double next = (RARITY + transform.logBound(weight.tilted(new Complex(side * order), direction)) - logMass)
                    / order;
            if (!(next < end)) {
                break;
            }
            end = next;
        }
        return end;
    }

    /** P(D &gt; level); NaN if φ is unknown, or falls too slowly. */
    synchronized double above(double level) {
        if (level <= support.low() || level >= support.high()) {
            return level >= support.high() ? 0 : 1;
        }
        panelsLeft = MOST_PANELS / direction.weights().size();
        double sum = 0;
        for (Range panel = new Range(0, firstPanel);
                !Double.isNaN(sum);
                panel = new Range(panel.high(), 2 * panel.high())) {
            sum += refined(panel, panel, level, integral(panel, panel, level));
            if (valuesOn(panel, panel)[RULE.getNumberOfPoints() - 1].abs() < accuracy) {
                break;
            }
        }
        return Math.max(0, Math.min(1, 0.5 + sum / Math.PI));
    }

    /** The source is a panel around this one, on which φ is known. */
    private double refined(Range panel, Range source, double level, double whole) {
        boolean isResolved = seriesOn(source).isPresent();
        Range lower = new Range(panel.low(), panel.low() + panel.width() / 2);
        Range upper = new Range(lower.high(), panel.high());
        double first = integral(lower, isResolved ? source : lower, level);
        double second = integral(upper, isResolved ? source : upper, level);
        // The difference estimates the error of the whole panel. The sum of the halves is far more accurate, hence the
        // factor 100.
        return Math.abs(first + second - whole) > Math.max(100 * ACCURACY, accuracy)
                ? refined(lower, isResolved ? source : lower, level, first)
                        + refined(upper, isResolved ? source : upper, level, second)
                : first + second;
    }

    private double integral(Range panel, Range source, double level) {
        if (--panelsLeft < 0) {
            return Double.NaN;
        }
        Complex[] known = valuesOn(panel, source);
        double sum = 0;
        // The points come in pairs about the panel's middle, which share their sines and cosines.
        double middle = level * (panel.low() + panel.width() / 2);
        double cosine = FastMath.cos(middle);
        double sine = FastMath.sin(middle);
        for (int i = 0; i < known.length / 2; i++) {
            int mirror = known.length - 1 - i;
            double offset = level * panel.width() / 2 * RULE.getPoint(i);
            double even = FastMath.cos(offset);
            double odd = FastMath.sin(offset);
            sum += RULE.getWeight(i)
                    * ((known[i].getImaginary() * (cosine * even - sine * odd)
                                            - known[i].getReal() * (sine * even + cosine * odd))
                                    / point(panel, i)
                            + (known[mirror].getImaginary() * (cosine * even + sine * odd)
                                            - known[mirror].getReal() * (sine * even - cosine * odd))
                                    / point(panel, mirror));
        }
        return sum * panel.width() / 2;
    }

    private Complex[] valuesOn(Range panel, Range source) {
        Optional<Complex[]> polynomial = panel.equals(source) ? Optional.empty() : seriesOn(source);
        return values.computeIfAbsent(
                panel,
                key -> IntStream.range(0, RULE.getNumberOfPoints())
                        .mapToDouble(i -> point(panel, i))
                        .mapToObj(u -> polynomial.isPresent()
                                ? combined(polynomial.get(), legendre(2 * (u - source.low()) / source.width() - 1))
                                : characteristic(u))
                        .toArray(Complex[]::new));
    }

    private Optional<Complex[]> seriesOn(Range panel) {
        Complex[] known = valuesOn(panel, panel);
        return series.computeIfAbsent(panel, key -> {
            Complex[] coefficients = Arrays.stream(PROJECTIONS)
                    .map(weights -> combined(known, weights))
                    .toArray(Complex[]::new);
            return coefficients[known.length - 1].abs() + coefficients[known.length - 2].abs() < 10 * accuracy
                    ? Optional.of(coefficients)
                    : Optional.empty();
        });
    }

    private static Complex combined(Complex[] numbers, double[] weights) {
        double real = 0;
        double imaginary = 0;
        for (int i = 0; i < weights.length; i++) {
            real += weights[i] * numbers[i].getReal();
            imaginary += weights[i] * numbers[i].getImaginary();
        }
        return new Complex(real, imaginary);
    }

    /** The first Legendre polynomials at a point, one for each of the rule's points. */
    private static double[] legendre(double x) {
        double[] all = new double[RULE.getNumberOfPoints()];
        Arrays.setAll(all, n -> n == 0 ? 1 : n == 1 ? x : ((2 * n - 1) * x * all[n - 1] - (n - 1) * all[n - 2]) / n);
        return all;
    }

    private static double point(Range panel, int index) {
        return panel.low() + panel.width() * (1 + RULE.getPoint(index)) / 2;
    }
}
