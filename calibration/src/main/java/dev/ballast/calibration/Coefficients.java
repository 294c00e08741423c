package dev.ballast.calibration;

import dev.ballast.algebra.internal.MatrixExponential;
import java.util.Iterator;
import java.util.List;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;

/**
 * The numbers of a {@link Family}'s equation.
 *
 * @param turns A0's entries above the diagonal, row by row; none if it is 0
 */
record Coefficients(double kappa, double mu, List<Double> turns, double sigma) {
    double theta() {
        return mu / kappa;
    }

    Coefficients withSigma(double other) {
        return new Coefficients(kappa, mu, turns, other);
    }

    RealMatrix rotation(int dimension) {
        RealMatrix rotation = MatrixUtils.createRealMatrix(dimension, dimension);
        Iterator<Double> entries = turns.iterator();
        for (int i = 0; i < dimension; i++) {
            for (int j = i + 1; j < dimension && entries.hasNext(); j++) {
                rotation.setEntry(i, j, entries.next());
                rotation.setEntry(j, i, 0 - rotation.getEntry(i, j));
            }
        }
        return rotation;
    }

    /** The exact mean change over a gap, as a matrix that acts on (1, z). */
    double[][] meanChange(int dimension, double gap) {
        double[][] change = new double[dimension][dimension + 1];
        double shrink = StrictMath.expm1(-kappa * gap);
        change[0][0] = mu * (kappa == 0 ? gap : -shrink / kappa);
        RealMatrix turned = turns.isEmpty()
                ? MatrixUtils.createRealIdentityMatrix(dimension)
                : MatrixExponential.of(rotation(dimension).scalarMultiply(gap));
        for (int i = 0; i < dimension; i++) {
            for (int j = 0; j < dimension; j++) {
                change[i][j + 1] = shrink * turned.getEntry(i, j) + (turned.getEntry(i, j) - (i == j ? 1 : 0));
            }
        }
        return change;
    }

    /**
     * The exact variance after a gap, summed over the coordinates, as a function of the start. With m the mean, the
     * vector (1, m, |m|², variance) follows a linear equation.
     */
    Family.Shape variance(Family family, double gap) {
        double noise = family.dimension() * sigma * sigma;
        Family.Shape g = family.shape();
        RealMatrix flow = MatrixExponential.of(MatrixUtils.createRealMatrix(new double[][] {
                    {0, 0, 0, 0},
                    {mu, -kappa, 0, 0},
                    {0, 2 * mu, -2 * kappa, 0},
                    {noise * g.constant(), noise * g.linear(), noise * g.quadratic(), noise * g.quadratic() - 2 * kappa}
                })
                .scalarMultiply(gap));
        return new Family.Shape(flow.getEntry(3, 0), flow.getEntry(3, 1), flow.getEntry(3, 2));
    }
}
