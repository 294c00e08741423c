package dev.ballast.discount;

import static com.google.common.base.Preconditions.checkArgument;

import dev.ballast.algebra.internal.MatrixExponential;
import dev.ballast.formula.internal.Builtin;
import dev.ballast.formula.internal.Node;
import dev.ballast.formula.internal.Nodes;
import dev.ballast.formula.internal.Polynomials;
import dev.ballast.formula.internal.StateSpace;
import dev.ballast.model.internal.Dynamics;
import java.util.Arrays;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.util.MathArrays;

/**
 * A bond on a bounded one-factor model, as a Chebyshev series: exp(τ(G - r)) applied to 1, by collocation. The noise
 * vanishes at both edges and the drift points inwards, so no boundary condition is needed.
 */
final class CollocatedBond {
    private static final int LEAST_DEGREE = 8;
    private static final int MOST_DEGREE = 256;

    private CollocatedBond() {}

    static Node price(Dynamics dynamics, Node rate, double term, double accuracy) {
        double[] coarser = coefficients(dynamics, rate, term, LEAST_DEGREE);
        for (int degree = 2 * LEAST_DEGREE; degree <= MOST_DEGREE; degree *= 2) {
            double[] finer = coefficients(dynamics, rate, term, degree);
            if (MathArrays.distance1(finer, Arrays.copyOf(coarser, finer.length)) <= Math.max(accuracy, 1e-11)) {
                return series(finer, Polynomials.standardCoordinate(0, dynamics.units()));
            }
            coarser = finer;
        }
        throw new IllegalArgumentException("short_rate is too rough for bond prices within " + accuracy
                + "; use a smooth rate, or a larger tolerance");
    }

    private static double[] coefficients(Dynamics dynamics, Node rate, double term, int degree) {
        int size = degree + 1;
        RealMatrix generated = MatrixUtils.createRealMatrix(size, size);
        RealMatrix toSeries = MatrixUtils.createRealMatrix(size, size);
        for (int i = 0; i < size; i++) {
            double angle = Math.PI * (i + 0.5) / size;
            double z = StrictMath.cos(angle);
            double sine = StrictMath.sin(angle);
            double drift =
                    dynamics.drift().b().getEntry(0) + dynamics.drift().beta().getEntry(0, 0) * z;
            double variance = dynamics.covariance(0, 0).at(z);
            double shortRate =
                    StateSpace.at(rate, new double[] {dynamics.units().fromUnit(z)}, 0);
            checkArgument(
                    Double.isFinite(shortRate),
                    "short_rate is %s at x = %s",
                    shortRate,
                    dynamics.units().fromUnit(z));
            for (int k = 0; k < size; k++) {
                double value = StrictMath.cos(k * angle);
                double slope = k * StrictMath.sin(k * angle) / sine;
                double curvature = (z * slope - k * k * value) / (sine * sine);
                generated.setEntry(i, k, drift * slope + variance * curvature / 2 - shortRate * value);
                toSeries.setEntry(k, i, (k == 0 ? 1 : 2) * value / size);
            }
        }
        return MatrixExponential.of(toSeries.multiply(generated).scalarMultiply(term))
                .getColumn(0);
    }

    /** Clenshaw's recurrence, clipped to bounds that it never passes, so that the payoff's range stays narrow. */
    private static Node series(double[] coefficients, Node z) {
        Node next = Node.ZERO;
        Node afterNext = Node.ZERO;
        double swing = 0;
        for (int k = coefficients.length - 1; k >= 1; k--) {
            Node current = Nodes.plus(
                    Nodes.constant(coefficients[k]), Nodes.minus(Nodes.times(Nodes.times(2, z), next), afterNext));
            afterNext = next;
            next = current;
            swing += Math.abs(coefficients[k]);
        }
        Node varying = Nodes.minus(Nodes.times(z, next), afterNext);
        return Nodes.plus(
                Nodes.constant(coefficients[0]),
                Nodes.apply(
                        Builtin.MAX, Nodes.constant(-swing), Nodes.apply(Builtin.MIN, Nodes.constant(swing), varying)));
    }
}
