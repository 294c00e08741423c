package dev.ballast.claim.affine.internal;

import dev.ballast.formula.internal.Linear;
import dev.ballast.formula.internal.Range;
import dev.ballast.moments.internal.Transform;
import java.util.HashMap;
import java.util.Map;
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
 * <p>The integral runs over panels between powers of 2, so that all strikes share the values of φ.
 */
final class Inversion {

    /** Of a probability. Rounding in the sum over panels allows little more. */
    private static final double ACCURACY = 1e-13;

    /** The law is cut off where its tail is below exp(-36), which is 2e-16. */
    private static final double RARITY = 36;

    /** A transform that needs more decays so slowly that simulation is the quicker. */
    private static final int MOST_PANELS = 8000;

    private static final GaussIntegrator RULE = new GaussIntegratorFactory().legendre(16);

    private final Transform transform;
    private final Linear weight;
    private final Linear direction;
    private final double logMass;
    private final Range support;
    private final double firstPanel;
    private final Map<Range, Complex[]> values = new HashMap<>();
    private int panelsLeft;

    Inversion(Transform transform, Linear weight, Linear direction, double logMass) {
        this.transform = transform;
        this.weight = weight;
        this.direction = direction;
        this.logMass = logMass;
        this.support = new Range(-chernoff(-1), chernoff(1));
        double end = 0x1p40;
        while (end > 0x1p-200 && !(characteristic(end).abs() > 0.5)) {
            end /= 4;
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
            double next = (RARITY + logMean(new Complex(side * order)).getReal()) / order;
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
            sum += refined(panel, level, integral(panel, level));
            if (valuesOn(panel)[RULE.getNumberOfPoints() - 1].abs() < ACCURACY) {
                break;
            }
        }
        return Math.max(0, Math.min(1, 0.5 + sum / Math.PI));
    }

    private double refined(Range panel, double level, double whole) {
        Range lower = new Range(panel.low(), panel.low() + panel.width() / 2);
        Range upper = new Range(lower.high(), panel.high());
        double first = integral(lower, level);
        double second = integral(upper, level);
        // The difference estimates the error of the whole panel. The sum of the halves is far more accurate, hence the
        // factor 100.
        return Math.abs(first + second - whole) > 100 * ACCURACY
                ? refined(lower, level, first) + refined(upper, level, second)
                : first + second;
    }

    private double integral(Range panel, double level) {
        if (--panelsLeft < 0) {
            return Double.NaN;
        }
        Complex[] known = valuesOn(panel);
        double sum = 0;
        for (int i = 0; i < known.length; i++) {
            double u = point(panel, i);
            sum += RULE.getWeight(i)
                    * (known[i].getImaginary() * FastMath.cos(u * level) - known[i].getReal() * FastMath.sin(u * level))
                    / u;
        }
        return sum * panel.width() / 2;
    }

    private Complex[] valuesOn(Range panel) {
        return values.computeIfAbsent(
                panel,
                key -> IntStream.range(0, RULE.getNumberOfPoints())
                        .mapToObj(i -> characteristic(point(panel, i)))
                        .toArray(Complex[]::new));
    }

    private static double point(Range panel, int index) {
        return panel.low() + panel.width() * (1 + RULE.getPoint(index)) / 2;
    }
}
