package dev.ballast.scheme.chisquare.internal;

import dev.ballast.model.internal.BallBlock;
import dev.ballast.model.internal.Rows;
import dev.ballast.random.internal.NormalStream;
import dev.ballast.scheme.internal.Increments;
import dev.ballast.scheme.internal.Stepper;
import java.util.Arrays;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;

/**
 * The paper's model without rotations, at any edge ratio. Its squared radius is a band's state, and takes the step of
 * {@link RatioPaths}, with X + ΔW as the root of the first χ² number. The direction turns by the part of ΔW across X, scaled
 * by Y, which is of weak order 1.
 */
final class RadialPaths implements Stepper {
    private final BallBlock ball;
    private final RatioPaths.Shape shape;
    private final NoncentralChiSquare fromSphere;
    private final double[][] x;
    private final double[] squaredHeight = new double[NormalStream.WIDTH];
    private final double[] height = new double[NormalStream.WIDTH];
    private final double[] along = new double[NormalStream.WIDTH];
    private final double[] squaredLength = new double[NormalStream.WIDTH];
    private final double[] scale = new double[NormalStream.WIDTH];
    private final double[] moved = new double[NormalStream.WIDTH];

    RadialPaths(BallBlock ball) {
        this.ball = ball;
        this.shape = shape(ball);
        this.fromSphere = new NoncentralChiSquare(shape.upperRatio());
        this.x = NormalStream.rows(ball.dimension());
    }

    /** Whether the drift is -κX and the noise ν√(1 - |X|²) dW, with ν above 0. */
    static boolean suits(BallBlock ball) {
        RealMatrix identity = MatrixUtils.createRealIdentityMatrix(ball.dimension());
        return ball.rotations().isEmpty()
                && !ball.isDeterministic()
                && ball.drift().b().getNorm() == 0
                && Stream.of(ball.alpha(), ball.drift().beta())
                        .allMatch(matrix -> matrix.subtract(identity.scalarMultiply(matrix.getEntry(0, 0)))
                                        .getNorm()
                                == 0);
    }

    /** Of the squared radius. */
    static RatioPaths.Shape shape(BallBlock ball) {
        return new RatioPaths.Shape(
                ball.alpha().getTrace(),
                -2 * ball.drift().beta().getEntry(0, 0),
                4 * ball.alpha().getEntry(0, 0));
    }

    static int noises(BallBlock ball) {
        return ball.dimension()
                + 1
                + NoncentralChiSquare.extraNoises(shape(ball).upperRatio());
    }

    @Override
    public void reset() {
        Rows.broadcast(x, ball.start());
        restart(x);
    }

    @Override
    public void restart(double[][] states) {
        Rows.copy(x, states);
        Rows.height(height, x);
        Rows.product(squaredHeight, 1, height, height);
    }

    @Override
    public void advance(double h, double[][] normals) {
        double precision = shape.precision(h);
        amplitude(height);
        moveHeight(precision, normals);
        move(precision, normals);
    }

    @Override
    public void advanceCoarse(double h, Increments fine) {
        double precision = shape.precision(h);
        double share = Math.max(1e-12, Math.min(1 - 1e-12, fine.share()));
        amplitude(height);
        moveHeight(precision / share, fine.first());
        moveHeight(share / (1 - share), fine.second());
        Rows.affine(squaredHeight, 0, 1 - share, squaredHeight);
        move(precision, fine.summed());
    }

    private void moveHeight(double precision, double[][] normals) {
        Rows.affine(squaredHeight, 0, precision, squaredHeight);
        fromSphere.draw(squaredHeight, normals[x.length], normals, x.length + 1);
    }

    private void move(double precision, double[][] normals) {
        double root = Math.sqrt(precision);
        Rows.dot(along, x, normals);
        Rows.dot(scale, x, x);
        stretches(scale, along, height, root);
        Arrays.fill(squaredLength, 0);
        for (int k = 0; k < x.length; k++) {
            Rows.combine(moved, root, x[k], 1, normals[k]);
            Rows.addProduct(squaredLength, 1, moved, moved);
            Rows.product(x[k], 1, x[k], scale);
            Rows.addProduct(x[k], 1, height, normals[k]);
        }
        Rows.dot(scale, x, x);
        normalise(scale, squaredLength, squaredHeight);
        for (double[] row : x) {
            Rows.product(row, 1, row, scale);
        }
    }

    /** The factor on X for which X × factor + Y × noise has the whole noise along X, and only Y times the noise across X. */
    private static void stretches(double[] squaredRadius, double[] along, double[] height, double root) {
        for (int i = 0; i < along.length; i++) {
            squaredRadius[i] = root + (1 - height[i]) * along[i] / (squaredRadius[i] + 1e-200);
        }
    }

    private static void normalise(double[] turned, double[] squaredLength, double[] squaredHeight) {
        for (int i = 0; i < turned.length; i++) {
            double share = 1 / (squaredLength[i] + squaredHeight[i]);
            double factor = Math.sqrt(squaredLength[i] * share / (turned[i] + 1e-200));
            double height = squaredHeight[i] * share;
            turned[i] = factor;
            squaredHeight[i] = height;
        }
    }

    @Override
    public void observe(double[][] state) {
        ball.observe(x, state);
    }

    @Override
    public void amplitude(double[] amplitude) {
        Rows.copy(amplitude, squaredHeight);
        Rows.rootOfPositivePart(amplitude);
    }
}
