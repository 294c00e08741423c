package dev.ballast.scheme.lamperti.internal;

import dev.ballast.model.internal.BallBlock;
import dev.ballast.model.internal.Rows;
import dev.ballast.random.internal.NormalStream;
import dev.ballast.scheme.internal.Stepper;
import java.util.Arrays;

/**
 * The Lamperti scheme on a band. With z = sin φ, and u the angle from the nearer edge, a step solves
 *
 * <pre>u' = u + (near × cot(u'/2) - far × tan(u'/2)) h ± σ ΔW</pre>
 *
 * <p>where near and far are half the inward drift at each edge, less σ²/4. The pole 2/u' of the cotangent is kept whole
 * and the smooth rest is linearised, so that each Newton iteration is a quadratic with a positive root.
 */
final class ArcsinePaths implements Stepper {
    private static final double RIGHT_ANGLE = Math.PI / 2;
    /** (cot(u/2) - 2/u) / u, in u², to 1e-9 up to a right angle. */
    private static final double[] COTANGENT_REST = {
        -1 / 6.0,
        -1 / 360.0,
        -1 / 15_120.0,
        -1 / 604_800.0,
        -1 / 23_950_080.0,
        -691 / 653_837_184_000.0,
        -1 / 37_362_124_800.0
    };
    /** Newton's method starts O(√h) from the root, so two iterations leave an error of O(h^5). */
    private static final int ITERATIONS = 2;

    private final BallBlock band;
    private final double sigma;
    private final double lowerPush;
    private final double upperPush;
    private final double[] angle = new double[NormalStream.WIDTH];
    private final double[] side = new double[NormalStream.WIDTH];
    private final double[] near = new double[NormalStream.WIDTH];
    private final double[] far = new double[NormalStream.WIDTH];
    private final double[] u = new double[NormalStream.WIDTH];
    private final double[] square = new double[NormalStream.WIDTH];
    private final double[] rest = new double[NormalStream.WIDTH];
    private final double[] tangent = new double[NormalStream.WIDTH];
    private final double[] slope = new double[NormalStream.WIDTH];
    private final double[][] sine = NormalStream.rows(1);

    ArcsinePaths(BallBlock band) {
        this.band = band;
        double b = band.drift().b().getEntry(0);
        double kappa = -band.drift().beta().getEntry(0, 0);
        this.sigma = Math.sqrt(band.alpha().getEntry(0, 0));
        this.lowerPush = Math.max(0, (kappa + b) / 2 - sigma * sigma / 4);
        this.upperPush = Math.max(0, (kappa - b) / 2 - sigma * sigma / 4);
    }

    @Override
    public void reset() {
        Arrays.fill(angle, StrictMath.asin(band.start()[0]));
    }

    @Override
    public void restart(double[][] states) {
        Arrays.setAll(angle, i -> StrictMath.asin(Math.max(-1, Math.min(1, states[0][i]))));
    }

    @Override
    public void advance(double h, double[][] normals) {
        Rows.add(angle, sigma * Math.sqrt(h), normals[0]);
        signs(side, angle, h * (lowerPush - upperPush));
        Rows.affine(near, h * (lowerPush + upperPush) / 2, h * (upperPush - lowerPush) / 2, side);
        Rows.affine(far, h * (lowerPush + upperPush), -1, near);
        Rows.product(angle, -1, angle, side);
        Rows.affine(angle, RIGHT_ANGLE, 1, angle);
        Rows.clamp(u, angle, 0, RIGHT_ANGLE);
        for (int i = 0; i < ITERATIONS; i++) {
            Rows.product(square, 1, u, u);
            Rows.polynomial(rest, COTANGENT_REST, square);
            halfTangents(tangent, u, square, rest);
            slopes(slope, square, tangent, near, far);
            intercepts(rest, u, tangent, slope, near, far);
            roots(u, angle, rest, slope, near);
        }
        Rows.affine(u, RIGHT_ANGLE, -1, u);
        Rows.product(angle, 1, u, side);
    }

    /** 1 where the step ends in the upper half, else -1, without a branch. */
    private static void signs(double[] side, double[] angle, double driftAtCentre) {
        for (int i = 0; i < side.length; i++) {
            side[i] = Math.max(-1, Math.min(1, (angle[i] + driftAtCentre + 1e-200) * 1e250));
        }
    }

    private static void halfTangents(double[] tangent, double[] u, double[] square, double[] rest) {
        for (int i = 0; i < u.length; i++) {
            tangent[i] = u[i] / (2 + square[i] * rest[i]);
        }
    }

    /** Minus the derivative of the smooth part of the drift, times h. */
    private static void slopes(double[] slope, double[] square, double[] tangent, double[] near, double[] far) {
        for (int i = 0; i < slope.length; i++) {
            slope[i] = near[i] * (1 / 6.0 + square[i] * (1 / 120.0 + square[i] * (1 / 2750.0)))
                    + far[i] * (0.5 + 0.5 * tangent[i] * tangent[i]);
        }
    }

    private static void intercepts(
            double[] rest, double[] u, double[] tangent, double[] slope, double[] near, double[] far) {
        for (int i = 0; i < u.length; i++) {
            rest[i] = (near[i] * rest[i] + slope[i]) * u[i] - far[i] * tangent[i];
        }
    }

    private static void roots(double[] u, double[] moved, double[] intercept, double[] slope, double[] near) {
        for (int i = 0; i < u.length; i++) {
            double w = moved[i] + intercept[i];
            double twice = 2 + 2 * slope[i];
            u[i] = (w + Math.sqrt(w * w + 4 * near[i] * twice)) / twice;
        }
    }

    private void takeSines() {
        Rows.product(square, 1, angle, angle);
        Rows.polynomial(sine[0], Series.SINE_OVER_ANGLE, square);
        Rows.product(sine[0], 1, sine[0], angle);
    }

    @Override
    public void observe(double[][] state) {
        takeSines();
        band.observe(sine, state);
    }

    @Override
    public void amplitude(double[] amplitude) {
        takeSines();
        Rows.height(amplitude, sine);
    }
}
