package dev.ballast.scheme.chisquare.internal;

import dev.ballast.model.internal.BallBlock;
import dev.ballast.model.internal.Block;
import dev.ballast.model.internal.Factor;
import dev.ballast.model.internal.RootBlock;
import dev.ballast.model.polynomial.internal.PolynomialBlock;
import dev.ballast.scheme.Convergence;
import dev.ballast.scheme.internal.BlockScheme;
import dev.ballast.scheme.internal.Edge;
import dev.ballast.scheme.internal.Scheme;
import dev.ballast.scheme.internal.Stepper;
import java.util.Optional;

/** Steps by noncentral χ² numbers: exact on the half-line, and of weak order 2 on a band, however weak the edges are. */
public record ChiSquare() implements Scheme {
    @Override
    public String name() {
        return "chi-square";
    }

    @Override
    public Offer on(Block block) {
        if (block instanceof RootBlock root) {
            return new Steps(true, () -> new OnOneFactor(root));
        } else if (block instanceof BallBlock ball && (ball.dimension() == 1 || RadialPaths.suits(ball))) {
            return new Steps(true, () -> ball.dimension() == 1 ? new OnOneFactor(ball) : new OnBall(ball));
        } else if (block instanceof PolynomialBlock general && Splitting.suits(general)) {
            return new Steps(true, () -> Splitting.of(general));
        }
        return new Obstacle("it needs a band, square-root factors, the simplex, or a ball without rotations");
    }

    private record OnBall(BallBlock block) implements BlockScheme {

        @Override
        public int noises() {
            return RadialPaths.noises(block);
        }

        @Override
        public boolean sumsIncrements() {
            return false;
        }

        @Override
        public boolean hasTrueShape() {
            return true;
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

    private record OnOneFactor(Factor block) implements BlockScheme {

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

        @Override
        public boolean hasTrueShape() {
            return true;
        }

        /**
         * Any step is stable. But over a longer one the state forgets its start, so a bridge between the points would mean
         * nothing.
         */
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
