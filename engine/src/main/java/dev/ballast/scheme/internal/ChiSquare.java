package dev.ballast.scheme.internal;

import dev.ballast.model.internal.BallBlock;
import dev.ballast.model.internal.Factor;
import dev.ballast.model.internal.RootBlock;
import dev.ballast.scheme.Convergence;
import java.util.Optional;

/** Steps by noncentral χ² numbers: exact on the half-line, and of weak order 2 on a band, however weak the edges are. */
final class ChiSquare implements Scheme {
    static final String NAME = "chi-square";

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public Optional<String> obstacle(Factor factor) {
        boolean isDefined = factor instanceof BallBlock ball
                ? ball.dimension() == 1 || RadialPaths.suits(ball)
                : factor instanceof RootBlock;
        return isDefined
                ? Optional.empty()
                : Optional.of("it needs one factor in a band or on the half-line, or a ball without rotations");
    }

    @Override
    public BlockScheme on(Factor factor) {
        return factor instanceof BallBlock ball && ball.dimension() > 1 ? new OnBall(ball) : new Applied(factor);
    }

    private record OnBall(BallBlock block) implements BlockScheme {
        @Override
        public String name() {
            return NAME;
        }

        @Override
        public int noises() {
            return RadialPaths.noises(block);
        }

        @Override
        public boolean sumsIncrements() {
            return false;
        }

        @Override
        public double longestStep(double horizon) {
            return RadialPaths.shape(block).longestStep();
        }

        @Override
        public Convergence convergence() {
            return onBand(block, 1);
        }

        @Override
        public Stepper newStepper() {
            return new RadialPaths(block);
        }
    }

    private static Convergence onBand(Factor block, double weak) {
        return new Convergence(
                Math.max(0.05, Math.min(0.5, block.edgeRatio() / 2)),
                0.25,
                weak,
                Optional.of(
                        Edge.unproved(block, "no strong rate is proved for the chi-square scheme on a bounded model")));
    }

    private record Applied(Factor block) implements BlockScheme {
        @Override
        public String name() {
            return NAME;
        }

        @Override
        public int noises() {
            return block.isBounded()
                    ? RatioPaths.Shape.of(block).noises()
                    : 1 + NoncentralChiSquare.extraNoises(block.edgeRatio());
        }

        @Override
        public boolean isExact() {
            return !block.isBounded();
        }

        @Override
        public boolean sumsIncrements() {
            return false;
        }

        /** Any step is stable, but on a longer one a reader between the points sees nothing. */
        @Override
        public double longestStep(double horizon) {
            return block.isBounded() ? RatioPaths.Shape.of(block).longestStep() : 2 / block.stiffness(horizon);
        }

        @Override
        public Convergence convergence() {
            return isExact() ? new Convergence(1, 0.5, 2, Optional.empty()) : onBand(block, 2);
        }

        @Override
        public Stepper newStepper() {
            return block instanceof RootBlock root ? new ExactRootPaths(root) : new RatioPaths(block);
        }
    }
}
