package dev.ballast.scheme.internal;

import dev.ballast.model.internal.BallBlock;
import dev.ballast.model.internal.Factor;
import dev.ballast.model.internal.LognormalBlock;
import dev.ballast.model.internal.RootBlock;
import dev.ballast.model.internal.Rows;
import dev.ballast.random.internal.NormalStream;
import dev.ballast.scheme.Convergence;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * Euler–Maruyama with the root's argument truncated at 0. Outside the state space only the drift and the rotations act.
 * Payoffs see the projection, which is never fed back: that would push the mean inwards at every touch. It is defined
 * for every model.
 */
final class Euler implements Scheme {
    private static final String NAME = "euler";

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public Optional<String> obstacle(Factor block) {
        return Optional.empty();
    }

    @Override
    public BlockScheme on(Factor block) {
        if (block instanceof BallBlock ball) {
            ExplicitMove move = new ExplicitMove(ball);
            return new Applied(ball, ball.alpha().getTrace(), () -> new OnBall(ball, move.new Workspace()));
        }
        return block instanceof LognormalBlock asset
                ? new LognormalPaths.Applied(asset, NAME)
                : new Applied(block, 0, () -> new OnHalfLine((RootBlock) block));
    }

    private record Applied(Factor block, double variance, Supplier<Stepper> steppers) implements BlockScheme {
        @Override
        public String name() {
            return NAME;
        }

        @Override
        public double longestStep(double horizon) {
            return 1 / Math.max(block.stiffness(horizon), variance);
        }

        @Override
        public Convergence convergence() {
            double ratio = Math.min(1, block.edgeRatio());
            double strong = Math.max(0.05, ratio / 2);
            return new Convergence(
                    strong,
                    strong / 2,
                    Math.max(0.5, ratio),
                    block.isDeterministic()
                            ? Optional.empty()
                            : Optional.of(Edge.unproved(
                                    block,
                                    Edge.ratio(block)
                                            + ", and no rate is claimed for Euler's scheme with a root in the noise")));
        }

        @Override
        public Stepper newStepper() {
            return steppers.get();
        }
    }

    private abstract static class Paths implements Stepper {
        final double[][] x;
        final double[] root = new double[NormalStream.WIDTH];
        private final Factor block;

        Paths(Factor block) {
            this.block = block;
            this.x = NormalStream.rows(block.dimension());
        }

        @Override
        public void reset() {
            Rows.broadcast(x, block.start());
        }

        @Override
        public void restart(double[][] states) {
            Rows.copy(x, states);
        }

        @Override
        public void observe(double[][] state) {
            block.observe(x, state);
        }
    }

    private static final class OnBall extends Paths {
        private final ExplicitMove.Workspace move;
        private final double[] unused = new double[NormalStream.WIDTH];

        OnBall(BallBlock ball, ExplicitMove.Workspace move) {
            super(ball);
            this.move = move;
        }

        @Override
        public void advance(double h, double[][] normals) {
            amplitude(root);
            move.advance(x, root, h, normals, unused);
        }

        @Override
        public void amplitude(double[] amplitude) {
            Rows.height(amplitude, x);
        }
    }

    private static final class OnHalfLine extends Paths {
        private final RootBlock model;

        OnHalfLine(RootBlock model) {
            super(model);
            this.model = model;
        }

        @Override
        public void advance(double h, double[][] normals) {
            amplitude(root);
            Rows.affine(x[0], model.kappa() * model.theta() * h, 1 - model.kappa() * h, x[0]);
            Rows.addProduct(x[0], model.sigma() * Math.sqrt(h), root, normals[0]);
        }

        @Override
        public void amplitude(double[] amplitude) {
            Rows.copy(amplitude, x[0]);
            Rows.rootOfPositivePart(amplitude);
        }
    }
}
