package dev.ballast.scheme.chisquare.internal;

import dev.ballast.model.internal.RootBlock;
import dev.ballast.model.internal.Rows;
import dev.ballast.random.internal.NormalStream;
import dev.ballast.scheme.internal.Increments;
import dev.ballast.scheme.internal.Stepper;
import java.util.Arrays;

/**
 * The exact step on the half-line: x' = c χ²(2n, x e / c), with n = 2κθ/σ², e = exp(-κh) and c = σ²(1 - e) / 4κ. A coarse path
 * is every second point of the fine one.
 */
public final class ExactRootPaths implements Stepper {
    /** Below this, noise is lost in the rounding of the state. */
    public static final double LEAST_SIGMA = 1e-9;

    private final RootBlock model;
    private final NoncentralChiSquare chiSquare;
    private final double[] x = new double[NormalStream.WIDTH];
    private double step = -1;
    private double decay;
    private double memory;

    ExactRootPaths(RootBlock model) {
        this.model = model;
        this.chiSquare = new NoncentralChiSquare(model.sigma() < LEAST_SIGMA ? 1 : model.edgeRatio());
    }

    /** (1 - exp(-κh)) / κ. */
    public static double memory(double kappa, double h) {
        return Math.abs(kappa * h) < 1e-100 ? h : -StrictMath.expm1(-kappa * h) / kappa;
    }

    /** Whether constants that were worked out for one step serve for another. Equal steps differ in their last bits. */
    public static boolean isSame(double step, double h) {
        return Math.abs(h - step) <= 1e-11 * h;
    }

    @Override
    public void reset() {
        Arrays.fill(x, model.z0());
        step = -1;
    }

    @Override
    public void restart(double[][] states) {
        Rows.clamp(x, states[0], 0, Double.POSITIVE_INFINITY);
    }

    @Override
    public void advance(double h, double[][] normals) {
        if (!isSame(step, h)) {
            step = h;
            memory = memory(model.kappa(), h);
            decay = StrictMath.exp(-model.kappa() * h);
        }
        if (model.sigma() < LEAST_SIGMA || h < 1e-200) {
            Rows.affine(x, model.theta() * model.kappa() * memory, decay, x);
            return;
        }
        double scale = model.sigma() * model.sigma() * memory / 4;
        Rows.affine(x, 0, decay / scale, x);
        chiSquare.draw(x, normals[0], normals, 1);
        Rows.affine(x, 0, scale, x);
    }

    @Override
    public void advanceCoarse(double h, Increments fine) {
        advance(h * fine.share(), fine.first());
        advance(h * (1 - fine.share()), fine.second());
    }

    @Override
    public void observe(double[][] state) {
        Rows.copy(state[0], x);
    }

    @Override
    public void amplitude(double[] amplitude) {
        Rows.copy(amplitude, x);
        Rows.rootOfPositivePart(amplitude);
    }
}
