package dev.ballast.scheme.lamperti.internal;

import dev.ballast.model.internal.BallBlock;
import dev.ballast.model.internal.Block;
import dev.ballast.model.internal.Factor;
import dev.ballast.model.internal.RootBlock;
import dev.ballast.model.internal.Rows;
import dev.ballast.random.internal.NormalStream;
import dev.ballast.scheme.Convergence;
import dev.ballast.scheme.internal.BlockScheme;
import dev.ballast.scheme.internal.Edge;
import dev.ballast.scheme.internal.Scheme;
import dev.ballast.scheme.internal.Stepper;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * The drift-implicit Euler scheme on the transform of a one-factor model that makes its noise constant: the root for the
 * half-line, and the arcsine for a band. Both are in section 1 of Nakagawa, Taguchi and Yuasa.
 */
public record Lamperti() implements Scheme {
    @Override
    public String name() {
        return "lamperti";
    }

    /** Where an edge is reached, which is below a ratio of 1, it converges slowly. */
    @Override
    public Offer on(Block block) {
        if (block instanceof RootBlock root) {
            return on(root, () -> new RootPaths(root));
        } else if (block instanceof BallBlock band && band.dimension() == 1) {
            return on(band, () -> new ArcsinePaths(band));
        }
        return new Obstacle("it needs a model with one factor, in a band or on the half-line");
    }

    private static Offer on(Factor factor, Supplier<Stepper> steppers) {
        return Edge.above(factor, 0.5)
                ? new Steps(Edge.atLeast(factor, 1), () -> new Applied(factor, steppers))
                : new Obstacle(Edge.ratio(factor) + ", and it must be above 0.5");
    }

    private record Applied(Factor block, Supplier<Stepper> steppers) implements BlockScheme {

        /** Any step is stable, but on a longer one paths barely spread, and coarse levels agree that an option is worth 0. */
        @Override
        public double longestStep(double horizon) {
            return 1 / block.stiffness(horizon);
        }

        @Override
        public Convergence convergence() {
            if (Edge.above(block, 3)) {
                return new Convergence(1, 1, 1, Optional.empty());
            }
            double weak = Math.min(1, block.edgeRatio());
            return new Convergence(
                    weak / 2,
                    weak / 2,
                    weak,
                    Optional.of(
                            Edge.unproved(block, Edge.ratio(block) + ", and the L2 rate of 1 is proved only above 3")));
        }

        @Override
        public Stepper newStepper() {
            return steppers.get();
        }
    }

    /** For r = √x, the positive root of r' = r + ((4κθ - σ²) / 8r' - κr'/2) h + σ ΔW / 2. */
    private static final class RootPaths implements Stepper {
        private final RootBlock model;
        private final double[] root = new double[NormalStream.WIDTH];

        RootPaths(RootBlock model) {
            this.model = model;
        }

        @Override
        public void reset() {
            Arrays.fill(root, Math.sqrt(model.z0()));
        }

        @Override
        public void restart(double[][] states) {
            Rows.copy(root, states[0]);
            Rows.rootOfPositivePart(root);
        }

        @Override
        public void advance(double h, double[][] normals) {
            double pull = 1 + model.kappa() * h / 2;
            double push = (4 * model.kappa() * model.theta() - model.sigma() * model.sigma()) / 8;
            solve(root, normals[0], model.sigma() * Math.sqrt(h) / 2, 4 * h * push * pull, 0.5 / pull);
        }

        private static void solve(double[] root, double[] z, double scale, double constant, double factor) {
            for (int i = 0; i < root.length; i++) {
                double w = root[i] + scale * z[i];
                root[i] = factor * (w + Math.sqrt(w * w + constant));
            }
        }

        @Override
        public void observe(double[][] state) {
            Rows.product(state[0], 1, root, root);
        }

        @Override
        public void amplitude(double[] amplitude) {
            Rows.copy(amplitude, root);
        }
    }
}
