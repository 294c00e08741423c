package dev.ballast.scheme.internal;

import dev.ballast.model.internal.BallDynamics;
import dev.ballast.model.internal.Dynamics;
import dev.ballast.model.internal.RootDynamics;
import dev.ballast.model.internal.Rows;
import dev.ballast.random.internal.NormalStream;
import dev.ballast.scheme.Convergence;
import java.util.Arrays;
import java.util.Optional;

/**
 * The drift-implicit Euler scheme on the transform of a one-factor model that makes its noise constant: the root for the
 * half-line, and the arcsine for a band. Both are in section 1 of Nakagawa, Taguchi and Yuasa.
 */
final class Lamperti implements Scheme {
    private static final String NAME = "lamperti";

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public Optional<String> obstacle(Dynamics dynamics) {
        if (dynamics.dimension() > 1) {
            return Optional.of("it needs a model with one factor");
        }
        return Edge.above(dynamics, 0.5)
                ? Optional.empty()
                : Optional.of(Edge.ratio(dynamics) + ", and it must be above 0.5");
    }

    /** Where an edge is reached it converges slowly. */
    @Override
    public boolean serves(Dynamics dynamics) {
        return obstacle(dynamics).isEmpty() && Edge.atLeast(dynamics, 1);
    }

    @Override
    public Discretisation on(Dynamics dynamics) {
        return new Applied(dynamics);
    }

    private record Applied(Dynamics dynamics) implements Discretisation {
        @Override
        public String name() {
            return NAME;
        }

        /** Any step is stable, but on a longer one paths barely spread, and coarse levels agree that an option is worth 0. */
        @Override
        public double longestStep(double horizon) {
            return 1 / dynamics.stiffness(horizon);
        }

        @Override
        public Convergence convergence() {
            if (Edge.above(dynamics, 3)) {
                return new Convergence(1, 1, 1, Optional.empty());
            }
            double weak = Math.min(1, dynamics.edgeRatio());
            return new Convergence(
                    weak / 2,
                    weak / 2,
                    weak,
                    Optional.of(Edge.unproved(
                            dynamics, Edge.ratio(dynamics) + ", and the L2 rate of 1 is proved only above 3")));
        }

        @Override
        public Stepper newStepper() {
            return dynamics instanceof RootDynamics model
                    ? new RootPaths(model)
                    : new ArcsinePaths((BallDynamics) dynamics);
        }
    }

    /** For r = √x, the positive root of r' = r + ((4κθ - σ²) / 8r' - κr'/2) h + σ ΔW / 2. */
    private static final class RootPaths implements Stepper {
        private final RootDynamics model;
        private final double[] root = new double[NormalStream.WIDTH];

        RootPaths(RootDynamics model) {
            this.model = model;
        }

        @Override
        public void reset() {
            Arrays.fill(root, Math.sqrt(model.z0()));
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
