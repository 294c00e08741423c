package dev.ballast.algebra.internal;

import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;

/** The exponential of a small dense matrix, which Commons Math lacks. */
public final class MatrixExponential {
    private static final int TAYLOR_TERMS = 12;
    private static final double SCALED_NORM = 0.25;

    private MatrixExponential() {}

    /** The matrix products that {@link #of} takes for a matrix of this norm. */
    public static int products(double norm) {
        return TAYLOR_TERMS + squarings(norm);
    }

    private static int squarings(double norm) {
        return Math.max(0, Math.getExponent(norm / SCALED_NORM) + 1);
    }

    /** By scaling and squaring, on exp(A) - I, so that slow modes beside fast ones keep their digits. */
    public static RealMatrix of(RealMatrix matrix) {
        int squarings = squarings(matrix.getNorm());
        RealMatrix scaled = matrix.scalarMultiply(Math.scalb(1.0, -squarings));
        RealMatrix identity = MatrixUtils.createRealIdentityMatrix(matrix.getRowDimension());
        RealMatrix excess = identity.scalarMultiply(0);
        for (int k = TAYLOR_TERMS; k >= 1; k--) {
            Cancellation.check();
            excess = scaled.multiply(identity.add(excess)).scalarMultiply(1.0 / k);
        }
        for (int i = 0; i < squarings; i++) {
            Cancellation.check();
            excess = excess.multiply(excess).add(excess.scalarMultiply(2));
        }
        return identity.add(excess);
    }
}
