package dev.ballast.scheme.asset.internal;

import dev.ballast.model.internal.LognormalBlock;
import dev.ballast.model.internal.Rows;
import dev.ballast.random.internal.NormalStream;
import dev.ballast.scheme.Convergence;
import dev.ballast.scheme.internal.BlockScheme;
import dev.ballast.scheme.internal.Stepper;
import java.util.Arrays;
import java.util.Optional;

/** On a lognormal asset's log return, Euler's step is exact. */
public final class LognormalPaths implements Stepper {
    private final LognormalBlock asset;
    private final OpenNoise open = new OpenNoise(1);
    private final double[] settled = new double[NormalStream.WIDTH];

    /** It has no bias on any grid. */
    public record Applied(LognormalBlock block) implements BlockScheme {
        @Override
        public boolean isExact() {
            return true;
        }

        @Override
        public double longestStep(double horizon) {
            return Double.POSITIVE_INFINITY;
        }

        @Override
        public Convergence convergence() {
            return new Convergence(1, 0.5, 2, Optional.empty());
        }

        @Override
        public Stepper newStepper() {
            return new LognormalPaths(block);
        }
    }

    private LognormalPaths(LognormalBlock asset) {
        this.asset = asset;
    }

    @Override
    public void reset() {
        Arrays.fill(settled, 0);
        open.clear();
    }

    @Override
    public void restart(double[][] states) {
        Rows.copy(settled, states[0]);
        open.clear();
    }

    @Override
    public void advance(double h, double[][] normals) {
        open.add(h, normals);
    }

    @Override
    public void peek(double[][] state, double[][] variance) {
        Rows.affine(state[0], asset.trend() * open.years(), 1, settled);
        Arrays.fill(variance[0], asset.volatility() * asset.volatility() * open.years());
    }

    @Override
    public void observe(double[][] state) {
        if (open.years() > 0) {
            Rows.affine(settled, asset.trend() * open.years(), 1, settled);
            Rows.add(settled, asset.volatility(), open.increment(0));
            open.clear();
        }
        Rows.copy(state[0], settled);
    }

    @Override
    public void amplitude(double[] amplitude) {
        Arrays.fill(amplitude, 1);
    }
}
