package dev.ballast.model.internal;

import dev.ballast.algebra.internal.Polynomial;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.MatrixUtils;

/**
 * The integral over time of a short rate, which the assets earn. It is a last coordinate beyond the model's variables, and the
 * only block that depends on the others. So those keep their own steps, and an asset stays a function of the state.
 *
 * @param rate a polynomial in the other blocks' coordinates, in the model's own units
 */
public record InterestBlock(Polynomial rate) implements Factor {
    @Override
    public int dimension() {
        return 1;
    }

    @Override
    public int noises() {
        return 0;
    }

    @Override
    public double[] start() {
        return new double[1];
    }

    /** Without the rate, which is no function of this block's own coordinate. */
    @Override
    public Drift drift() {
        return new Drift(new ArrayRealVector(1), MatrixUtils.createRealMatrix(1, 1));
    }

    @Override
    public Domain domain() {
        return new Domain.Line();
    }

    @Override
    public Interval reach(double horizon) {
        return domain().extent();
    }

    @Override
    public boolean hasOwnEquation() {
        return false;
    }

    @Override
    public double leastVolatility() {
        return 0;
    }

    @Override
    public boolean isDeterministic() {
        return true;
    }

    @Override
    public double edgeRatio() {
        return Double.POSITIVE_INFINITY;
    }

    @Override
    public void exposure(double[][] observed, double[] amplitude, double[][] gradient, double[][] exposure) {}

    @Override
    public Polynomial covariance(int row, int column) {
        return Polynomial.ZERO;
    }
}
