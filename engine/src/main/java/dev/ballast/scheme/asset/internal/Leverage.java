package dev.ballast.scheme.asset.internal;

import dev.ballast.model.internal.Interval;
import dev.ballast.model.internal.Rows;
import dev.ballast.model.internal.VolatilityBlock;
import dev.ballast.random.internal.NormalStream;
import dev.ballast.scheme.chisquare.internal.ExactRootPaths;
import dev.ballast.scheme.chisquare.internal.RatioPaths;
import java.util.Arrays;
import org.apache.commons.math3.special.Gamma;

/** The part of an asset's step that is correlated with its variance: the leverage effect. An instance serves one thread. */
abstract class Leverage {
    final VolatilityBlock block;
    final double kappa;
    final double inflow;
    final double sigma;
    final double rho;
    private double step = -1;

    /** With w = tanh(κh/2) / κ, the variance's integral is about I = θ(h - 2w) + w(v + v'). */
    double weight;

    private double level;

    private Leverage(VolatilityBlock block, boolean readsShock) {
        this.block = block;
        this.kappa = block.kappa();
        this.inflow = block.inflow();
        this.sigma = Math.max(ExactRootPaths.LEAST_SIGMA, block.sigma());
        this.rho = readsShock || block.sigma() >= ExactRootPaths.LEAST_SIGMA ? block.rho() : 0;
    }

    /** Chooses the step by how the variance is driven: by Brownian increments, or by χ² numbers. */
    static Leverage of(VolatilityBlock block, boolean hasIncrements) {
        if (hasIncrements) {
            return new Frozen(block);
        }
        return block.variance().isBounded() ? new OnBand(block) : new OnHalfLine(block);
    }

    void reset() {
        step = -1;
    }

    /** Adds the log of a martingale to the log return, and writes the variance that is left to the asset's own noise. */
    final void add(double h, double[] from, double[] to, double[] shock, double[] logReturn, double[] variance) {
        if (!ExactRootPaths.isSame(step, h)) {
            step = h;
            weight = kappa * h < 1e-8 ? h / 2 : StrictMath.tanh(kappa * h / 2) / kappa;
            level = kappa * h < 1e-8 ? 0 : inflow / kappa * (h - 2 * weight);
            prepare(Math.max(h, 1e-200));
        }
        apply(h, from, to, shock, logReturn, variance);
    }

    void prepare(double h) {}

    abstract void apply(double h, double[] from, double[] to, double[] shock, double[] logReturn, double[] variance);

    /** Writes share × I. */
    final void integral(double[] out, double share, double[] from, double[] to) {
        Rows.affine(out, share * level, share * weight, from);
        Rows.add(out, share * weight, to);
    }

    /** Euler's step on the log return, with the variances of the step's start. */
    private static final class Frozen extends Leverage {
        private final double[] q = new double[NormalStream.WIDTH];

        Frozen(VolatilityBlock block) {
            super(block, true);
        }

        @Override
        void apply(double h, double[] from, double[] to, double[] shock, double[] logReturn, double[] variance) {
            block.correlatedVariance(q, from);
            Rows.combine(variance, h, from, -rho * rho * h, q);
            Rows.add(logReturn, -rho * rho * h / 2, q);
            Rows.rootOfPositivePart(q);
            Rows.addProduct(logReturn, rho * Math.sqrt(h), q, shock);
        }
    }

    /**
     * With g = 1 - 2ρ²w/h and A = ρ(1 + κw)/σ - (1 - g)w/2, it adds A v' less the log of the mean of exp(A v'), which is
     * A e v / (1 - 2Ac) - n log(1 - 2Ac) in the terms of {@link ExactRootPaths}. It leaves the variance gI.
     */
    private static final class OnHalfLine extends Leverage {
        private double share;
        private double onNext;
        private double onLast;
        private double constant;

        OnHalfLine(VolatilityBlock block) {
            super(block, false);
        }

        @Override
        void prepare(double h) {
            share = 1 - 2 * rho * rho * weight / h;
            onNext = rho * (1 + kappa * weight) / sigma - (1 - share) * weight / 2;
            double twiceAc = onNext * sigma * sigma * ExactRootPaths.memory(kappa, h) / 2;
            onLast = -onNext * StrictMath.exp(-kappa * h) / (1 - twiceAc);
            constant = 2 * inflow / (sigma * sigma) * StrictMath.log1p(-twiceAc);
        }

        @Override
        void apply(double h, double[] from, double[] to, double[] shock, double[] logReturn, double[] variance) {
            Rows.affine(variance, constant, onLast, from);
            Rows.add(variance, onNext, to);
            Rows.add(logReturn, 1, variance);
            integral(variance, share, from, to);
        }
    }

    /**
     * It adds M - V/2, where M = ρ(1 + κw)(v' - E v')/σ, and V = Var M + ρ²w(Q' - E Q') stands for M's quadratic variation.
     * The means are those of the step itself, so that exp(M - V/2) is a martingale up to fourth cumulants.
     */
    private static final class OnBand extends Leverage {

        /** Above this Poisson mean, summing the series would be slow, and the true moments serve as well. */
        private static final double MOST_SUMMED_MEAN = 1e4;

        private final RatioPaths.Shape shape;
        private final Interval band;
        private final double[] x = new double[NormalStream.WIDTH];
        private final double[] surprise = new double[NormalStream.WIDTH];
        private final double[] spread = new double[NormalStream.WIDTH];

        /** The moments of the next variance, scaled to [0, 1], as polynomials in the present one. */
        private final double[] mean = new double[2];

        private final double[] variance = new double[3];

        OnBand(VolatilityBlock block) {
            super(block, false);
            this.shape = RatioPaths.Shape.of(block.variance());
            this.band = block.variance().domain().extent();
        }

        /** The next state is Beta(a + L, b + N - L), with N Poisson and L binomial in N. */
        @Override
        void prepare(double h) {
            double a = shape.lowerRatio();
            double n = a + shape.upperRatio();
            double count = shape.precision(h) / 2;
            if (count > MOST_SUMMED_MEAN) {
                prepareByTrueMoments(h);
                return;
            }
            double[] square = new double[3];
            Arrays.fill(mean, 0);
            int first = (int) Math.max(0, count - 9 * Math.sqrt(count));
            double chance = StrictMath.exp(
                    (first == 0 ? 0 : first * StrictMath.log(count)) - count - Gamma.logGamma(first + 1.0));
            double total = 0;
            for (int k = first; k < count + 9 * Math.sqrt(count) + 20; k++) {
                double draws = n + k > 0 ? k : 1e-100;
                double once = chance / (n + draws);
                double twice = once / (n + draws + 1);
                mean[0] += a * once;
                mean[1] += draws * once;
                square[0] += a * (a + 1) * twice;
                square[1] += 2 * (a + 1) * draws * twice;
                square[2] += draws * (draws - 1) * twice;
                total += chance;
                chance *= count / (k + 1);
            }
            mean[0] /= total;
            mean[1] /= total;
            variance[0] = square[0] / total - mean[0] * mean[0];
            variance[1] = square[1] / total - 2 * mean[0] * mean[1];
            variance[2] = square[2] / total - mean[1] * mean[1];
        }

        /** For short steps, on which neither the clock's error nor that of the trapezoid rule for the variance matters. */
        private void prepareByTrueMoments(double h) {
            mean[0] = shape.lower() * ExactRootPaths.memory(kappa, h);
            mean[1] = StrictMath.exp(-kappa * h);
            double half = shape.variance() * ExactRootPaths.memory(2 * kappa + shape.variance(), h) / 2;
            variance[0] = half * mean[0] * (1 - mean[0]);
            variance[1] = half * (1 + mean[1] * (1 - 2 * mean[0]));
            variance[2] = -half * (1 + mean[1] * mean[1]);
        }

        @Override
        void apply(double h, double[] from, double[] to, double[] shock, double[] logReturn, double[] left) {
            double width = 2 * band.radius();
            double loading = rho * (1 + kappa * weight) * width / sigma;
            double curvature = 4 * block.peak() * rho * rho * weight;
            Rows.affine(x, -band.low() / width, 1 / width, from);
            Rows.polynomial(spread, variance, x);
            Rows.affine(x, mean[0], mean[1], x);
            Rows.affine(surprise, -band.low() / width, 1 / width, to);
            Rows.add(surprise, -1, x);
            variations(spread, surprise, x, loading * loading + curvature, curvature);
            Rows.add(logReturn, loading, surprise);
            Rows.add(logReturn, -0.5, spread);
            integral(left, 1, from, to);
            Rows.add(left, -1, spread);
        }

        private static void variations(
                double[] spread, double[] surprise, double[] mean, double scale, double curvature) {
            for (int i = 0; i < spread.length; i++) {
                spread[i] = scale * spread[i] + curvature * surprise[i] * (1 - 2 * mean[i] - surprise[i]);
            }
        }
    }
}
