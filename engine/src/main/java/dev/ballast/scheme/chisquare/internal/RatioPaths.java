package dev.ballast.scheme.chisquare.internal;

import dev.ballast.model.internal.Factor;
import dev.ballast.model.internal.Interval;
import dev.ballast.model.internal.Rows;
import dev.ballast.random.internal.NormalStream;
import dev.ballast.scheme.internal.Increments;
import dev.ballast.scheme.internal.Stepper;
import java.util.Arrays;

/**
 * A band's state as X / (X + Y), for two independent squared Bessel processes that start each step from its distances to the
 * edges. That is the true process on a clock that errs by about σh√(T/3), so the weak order is 2 at any edge ratio.
 *
 * <p>A coarse step takes the pair through both fine steps, which is exact for it, and only leaves out the scaling in between.
 */
public final class RatioPaths implements Stepper {
    private final Shape shape;
    private final Interval extent;
    private final double start;
    private final NoncentralChiSquare fromLower;
    private final NoncentralChiSquare fromUpper;
    private final double[] x = new double[NormalStream.WIDTH];
    private final double[] y = new double[NormalStream.WIDTH];
    private final double[][] scratch = NormalStream.rows(3);

    /** On [0, 1], dx = (lower (1 - x) - upper x) dt + √(variance x (1 - x)) dW. */
    public record Shape(double lower, double upper, double variance) {
        public static Shape of(Factor band) {
            double b = band.drift().b().getEntry(0);
            double kappa = -band.drift().beta().getEntry(0, 0);
            double variance = Math.max(
                    ExactRootPaths.LEAST_SIGMA * ExactRootPaths.LEAST_SIGMA,
                    band.covariance(0, 0).at(0));
            return new Shape(Math.max(0, (kappa + b) / 2), Math.max(0, (kappa - b) / 2), variance);
        }

        public double lowerRatio() {
            return 2 * lower / variance;
        }

        public double upperRatio() {
            return 2 * upper / variance;
        }

        int noises() {
            return 2 + NoncentralChiSquare.extraNoises(lowerRatio()) + NoncentralChiSquare.extraNoises(upperRatio());
        }

        /**
         * Any step is stable. But on a longer one the error of the step's random clock is as large as the step, or the state
         * forgets its start.
         */
        double longestStep() {
            return 2 / Math.max(variance, lower + upper);
        }

        /**
         * The factor from a distance to an edge to the noncentrality of its χ² number. It is chosen so that the random clock is
         * right on average.
         */
        public double precision(double h) {
            double kappa = lower + upper;
            return 4
                    * StrictMath.exp((variance / 2 - kappa) * h)
                    / (variance * Math.max(1e-200, ExactRootPaths.memory(kappa, h)));
        }
    }

    RatioPaths(Factor band) {
        this.shape = Shape.of(band);
        this.extent = band.domain().extent();
        this.start = band.start()[0];
        this.fromLower = new NoncentralChiSquare(shape.lowerRatio());
        this.fromUpper = new NoncentralChiSquare(shape.upperRatio());
    }

    @Override
    public void reset() {
        Arrays.fill(x, (1 + start) / 2);
        Arrays.fill(y, (1 - start) / 2);
    }

    @Override
    public void restart(double[][] states) {
        Rows.clamp(y, states[0], -1, 1);
        Rows.affine(x, 0.5, 0.5, y);
        Rows.affine(y, 0.5, -0.5, y);
    }

    @Override
    public void advance(double h, double[][] normals) {
        Rows.copy(scratch[2], x);
        move(shape.precision(h), normals);
        normalise(x, y, scratch[2]);
    }

    @Override
    public void advanceCoarse(double h, Increments fine) {
        double share = Math.max(1e-12, Math.min(1 - 1e-12, fine.share()));
        Rows.copy(scratch[2], x);
        move(shape.precision(h) / share, fine.first());
        move(share / (1 - share), fine.second());
        normalise(x, y, scratch[2]);
    }

    /** The first normal moves the ratio and the second the sum, whatever the state, so that near paths stay near. */
    private void move(double scale, double[][] normals) {
        sines(scratch[0], scratch[1], x, y);
        turn(scratch[0], scratch[1], normals[0], normals[1]);
        Rows.affine(x, 0, scale, x);
        Rows.affine(y, 0, scale, y);
        fromLower.draw(x, scratch[0], normals, 2);
        fromUpper.draw(y, scratch[1], normals, 2 + NoncentralChiSquare.extraNoises(shape.lowerRatio()));
    }

    private static void sines(double[] sine, double[] cosine, double[] x, double[] y) {
        for (int i = 0; i < x.length; i++) {
            sine[i] = (x[i] + 1e-280) / (x[i] + y[i] + 2e-280);
        }
        for (int i = 0; i < x.length; i++) {
            cosine[i] = Math.sqrt(1 - sine[i]);
        }
        for (int i = 0; i < x.length; i++) {
            sine[i] = Math.sqrt(sine[i]);
        }
    }

    private static void turn(double[] sine, double[] cosine, double[] across, double[] along) {
        for (int i = 0; i < sine.length; i++) {
            double first = cosine[i] * across[i] + sine[i] * along[i];
            double second = cosine[i] * along[i] - sine[i] * across[i];
            sine[i] = first;
            cosine[i] = second;
        }
    }

    /** Scales X and Y to add up to 1. If both are 0, the state stays where it was. */
    private static void normalise(double[] x, double[] y, double[] before) {
        for (int i = 0; i < x.length; i++) {
            double scale = 1 / (x[i] + y[i] + 1e-280);
            double first = (x[i] + 1e-280 * before[i]) * scale;
            double second = (y[i] + 1e-280 * Math.abs(1 - before[i])) * scale;
            x[i] = first;
            y[i] = second;
        }
    }

    @Override
    public void observe(double[][] state) {
        Rows.affine(state[0], extent.low(), 2 * extent.radius(), x);
        pushAbsorbedOut(state[0], x, y, extent.radius());
        Rows.clamp(state[0], state[0], extent.low(), extent.high());
    }

    /**
     * Moves a path whose distance to an edge has died out beyond that edge, so that clamping puts it exactly there. Rounding would
     * otherwise leave it a hair inside, where a payoff such as x ≥ upper is 0.
     */
    private static void pushAbsorbedOut(double[] state, double[] x, double[] y, double push) {
        for (int i = 0; i < state.length; i++) {
            state[i] += push * (Math.max(0, 1 - y[i] * 1e270) - Math.max(0, 1 - x[i] * 1e270));
        }
    }

    @Override
    public void amplitude(double[] amplitude) {
        Rows.product(amplitude, 4, x, y);
        Rows.rootOfPositivePart(amplitude);
    }

    /**
     * The amplitude is computed from the observed state. The scheme's own distance to an edge may be far below that state's
     * rounding, and a bridge needs the two to agree.
     */
    @Override
    public void observeWithAmplitude(double[][] state, double[] amplitude) {
        observe(state);
        Rows.affine(scratch[0], -extent.centre() / extent.radius(), 1 / extent.radius(), state[0]);
        Rows.height(amplitude, new double[][] {scratch[0]});
    }
}
