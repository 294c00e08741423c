package dev.ballast.scheme.ball.internal;

import dev.ballast.algebra.internal.MatrixExponential;
import dev.ballast.model.internal.BallBlock;
import dev.ballast.model.internal.Entry;
import dev.ballast.model.internal.Rows;
import dev.ballast.random.internal.NormalStream;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;

/** The exact flow of the Stratonovich drift b + (β + α/2 - ½ Σ Ap²) X. */
final class AffineFlow {

    /** The cached matrices take at most 8 MB. */
    private static final int MOST_CACHED_NUMBERS = 1 << 20;

    /** Masks the last bits of a step's length, so that steps which are equal up to rounding share one matrix. */
    private static final long DURATION_BITS = -1L << 18;

    /** Acts on (X, 1). */
    private final RealMatrix generator;

    private final boolean isDiagonal;
    private final Map<Double, double[][]> byDuration = new ConcurrentHashMap<>();

    AffineFlow(BallBlock ball) {
        int size = ball.dimension();
        RealMatrix beta = ball.drift().beta();
        RealMatrix linear = beta.subtract(beta.transpose())
                .add(ball.alpha())
                .scalarMultiply(0.5)
                .subtract(ball.restoring());
        generator = MatrixUtils.createRealMatrix(size + 1, size + 1);
        generator.setSubMatrix(linear.getData(), 0, 0);
        generator.setColumnVector(size, ball.drift().b().append(0));
        isDiagonal = Entry.of(linear).stream().allMatch(Entry::isDiagonal);
    }

    private double[][] matrix(double duration) {
        if (byDuration.size() * Math.max(64L, (long) generator.getRowDimension() * generator.getRowDimension())
                > MOST_CACHED_NUMBERS) {
            byDuration.clear();
        }
        return byDuration.computeIfAbsent(
                duration,
                time -> MatrixExponential.of(generator.scalarMultiply(time)).getData());
    }

    /** One thread's scratch rows, and the matrix that it used last. */
    final class Workspace {
        private final double[][] moved = NormalStream.rows(isDiagonal ? 0 : generator.getRowDimension() - 1);
        private double[][] flow = new double[0][];
        private double lastDuration = -1;

        void advance(double[][] x, double duration) {
            double rounded =
                    Double.longBitsToDouble((Double.doubleToLongBits(duration) - DURATION_BITS / 2) & DURATION_BITS);
            if (rounded != lastDuration) {
                flow = matrix(rounded);
                lastDuration = rounded;
            }
            for (int i = 0; i < x.length; i++) {
                Rows.affine(isDiagonal ? x[i] : moved[i], flow[i][x.length], flow[i][i], x[i]);
                for (int j = 0; j < moved.length; j++) {
                    if (j != i && flow[i][j] != 0) {
                        Rows.add(moved[i], flow[i][j], x[j]);
                    }
                }
            }
            for (int i = 0; i < moved.length; i++) {
                Rows.copy(x[i], moved[i]);
            }
        }
    }
}
