package dev.ballast.scheme.euler.internal;

import dev.ballast.model.internal.BallBlock;
import dev.ballast.model.internal.Block;
import dev.ballast.model.internal.Domain;
import dev.ballast.model.internal.LognormalBlock;
import dev.ballast.model.polynomial.internal.PolynomialBlock;
import dev.ballast.random.internal.NormalStream;
import dev.ballast.scheme.Convergence;
import dev.ballast.scheme.asset.internal.LognormalPaths;
import dev.ballast.scheme.ball.internal.ExplicitMove;
import dev.ballast.scheme.internal.BlockScheme;
import dev.ballast.scheme.internal.Edge;
import dev.ballast.scheme.internal.Scheme;
import dev.ballast.scheme.internal.Stepper;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * Euler–Maruyama with the root's argument truncated at 0. Payoffs see the projection onto the domain, which is never fed back: that
 * would push the mean inwards at every touch of the edge. It is defined for every block.
 */
public record Euler() implements Scheme {
    private static final String NAME = "euler";

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public Offer on(Block block) {
        return new Steps(true, () -> steps(block));
    }

    /** Some blocks have quicker forms of the same step. */
    private static BlockScheme steps(Block block) {
        if (block instanceof BallBlock ball) {
            ExplicitMove move = new ExplicitMove(ball);
            return new Applied(ball, ball.alpha().getTrace(), () -> new BallKernel(ball, move.new Workspace()));
        } else if (block instanceof LognormalBlock asset) {
            return new LognormalPaths.Applied(asset);
        } else if (block instanceof PolynomialBlock general) {
            double variance = IntStream.range(0, general.dimension())
                    .mapToDouble(k -> Math.abs(general.covariance(k, k).coefficient(k, k)))
                    .max()
                    .orElseThrow();
            return new Applied(general, variance, () -> new PolynomialPaths(general));
        }
        return new Applied(block, 0, () -> new EulerPaths(block));
    }

    /** On a step longer than 1 / {@code variance}, the noise alone would carry a path across a bounded domain, or by its own size. */
    private record Applied(Block block, double variance, Supplier<Stepper> steppers) implements BlockScheme {
        @Override
        public double longestStep(double horizon) {
            return 1 / Math.max(block.stiffness(horizon), variance);
        }

        @Override
        public Convergence convergence() {
            double ratio = Math.min(1, block.edgeRatio());
            double strong = Math.max(0.05, ratio / 2);
            boolean hasEdge = !block.faces().isEmpty()
                    || block.parts().stream().anyMatch(part -> !part.domain().equals(new Domain.Line()));
            return new Convergence(
                    strong,
                    strong / 2,
                    Math.max(0.5, ratio),
                    block.isDeterministic() || !(hasEdge || block.dimension() > 1)
                            ? Optional.empty()
                            : Optional.of(
                                    Edge.unproved(
                                            block,
                                            Edge.ratio(block)
                                                    + ", and no rate is claimed for Euler's scheme with a root or a product in the noise")));
        }

        @Override
        public Stepper newStepper() {
            return steppers.get();
        }
    }

    /** The step in one pass over each row. */
    private static final class BallKernel extends EulerPaths {
        private final ExplicitMove.Workspace move;
        private final double[] height = new double[NormalStream.WIDTH];
        private final double[] unused = new double[NormalStream.WIDTH];

        BallKernel(BallBlock ball, ExplicitMove.Workspace move) {
            super(ball);
            this.move = move;
        }

        @Override
        public void advance(double h, double[][] normals) {
            amplitude(height);
            move.advance(state, height, h, normals, unused);
        }
    }
}
