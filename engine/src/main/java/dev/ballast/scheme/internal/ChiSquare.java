package dev.ballast.scheme.internal;

import dev.ballast.model.internal.Factor;
import dev.ballast.model.internal.LognormalBlock;
import dev.ballast.model.internal.RootBlock;
import dev.ballast.scheme.Convergence;
import java.util.Optional;

/** Steps by noncentral χ² numbers: exact on the half-line, and of weak order 2 on a band, however weak the edges are. */
final class ChiSquare implements Scheme {
    static final String NAME = "chi-square";

    @Override public String name() { return NAME; }

    @Override public Optional<String> obstacle(Factor factor) {
        return factor.dimension() == 1 && !(factor instanceof LognormalBlock) ? Optional.empty() : Optional.of("it needs one factor, in a band or on the half-line");
    }

    @Override public BlockScheme on(Factor factor) { return new Applied(factor); }

    private record Applied(Factor block) implements BlockScheme {
        @Override public String name() { return NAME; }

        @Override public int noises() {
            return block.isBounded() ? RatioPaths.Shape.of(block).noises() : 1 + NoncentralChiSquare.extraNoises(block.edgeRatio());
        }

        @Override public boolean isExact() { return !block.isBounded(); }

        @Override public boolean sumsIncrements() { return false; }

        /** Any step is stable, but on a longer one the clock is mostly noise, and a reader between the points sees nothing. */
        @Override public double longestStep(double horizon) {
            return 1 / Math.max(block.stiffness(horizon) / 2, block.isBounded() ? block.covariance(0, 0).at(0) : 0);
        }

        @Override public Convergence convergence() {
            return isExact() ? new Convergence(1, 0.5, 2, Optional.empty())
                : new Convergence(Math.max(0.25, Math.min(0.5, block.edgeRatio())), 0.25, 2, Optional.of(Edge.unproved(block, "no strong rate is proved for the chi-square scheme on a band")));
        }

        @Override public Stepper newStepper() { return block instanceof RootBlock root ? new ExactRootPaths(root) : new RatioPaths(block); }
    }
}
