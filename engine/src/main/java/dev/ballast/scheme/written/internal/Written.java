package dev.ballast.scheme.written.internal;

import static dev.ballast.refusal.RefusalException.require;

import dev.ballast.model.internal.Block;
import dev.ballast.model.internal.Elementary;
import dev.ballast.model.internal.Factor;
import dev.ballast.model.internal.Rows;
import dev.ballast.random.internal.NormalStream;
import dev.ballast.refusal.RefusalException;
import dev.ballast.scheme.Convergence;
import dev.ballast.scheme.StepScheme;
import dev.ballast.scheme.euler.internal.Euler;
import dev.ballast.scheme.internal.BlockScheme;
import dev.ballast.scheme.internal.Scheme;
import dev.ballast.scheme.internal.Stepper;
import java.util.Optional;

/**
 * A {@link StepScheme} as one of the engine's.
 *
 * @param rate the interest rate at which it lets assets drift. That is taken off again, and payoffs add the true interest, so any rate gives
 *     the same limit; the job's own gives the textbook step.
 */
public record Written(StepScheme scheme, double rate) implements Scheme {
    /** A price that a step has taken to 0 or below is seen as this share of the spot, since payoffs read its log. */
    private static final double LEAST_PRICE = 1e-100;

    @Override
    public String name() {
        return scheme.name();
    }

    @Override
    public Scheme underRate(double other) {
        return new Written(scheme, other);
    }

    @Override
    public Offer on(Block block) {
        require(scheme.strongOrder() > 0 && scheme.weakOrder() > 0, "scheme %s must declare orders above 0", name());
        return scheme.obstacle(new WrittenEquation(block, rate))
                .<Offer>map(Obstacle::new)
                .orElseGet(() -> new Steps(
                        false,
                        () -> new Applied(
                                this,
                                block,
                                ((Steps) new Euler().on(block)).steps().get())));
    }

    /** Nothing is known of its stability or its rates at an edge, so it is trusted no further than Euler's scheme. */
    private record Applied(Written written, Block block, BlockScheme euler) implements BlockScheme {
        @Override
        public double longestStep(double horizon) {
            double ofAssets = block.parts().stream()
                    .filter(part -> part.assetPrice().isPresent())
                    .mapToDouble(part -> part.leastVolatility() * part.leastVolatility())
                    .reduce(0, Math::max);
            return Math.min(euler.longestStep(horizon), 1 / ofAssets);
        }

        @Override
        public Convergence convergence() {
            StepScheme scheme = written.scheme;
            boolean reachesEdge = block.edgeRatio() < 1;
            double strong = reachesEdge
                    ? Math.min(scheme.strongOrder(), euler.convergence().pointwise())
                    : scheme.strongOrder();
            return new Convergence(
                    strong,
                    strong / 2,
                    reachesEdge
                            ? Math.min(scheme.weakOrder(), euler.convergence().weak())
                            : scheme.weakOrder(),
                    Optional.of(
                            "No theorem covers this run: the orders are those that the scheme declares, or Euler's where an edge is reached."));
        }

        @Override
        public Stepper newStepper() {
            return new Paths(written, block);
        }
    }

    private static final class Paths implements Stepper {
        private final Written written;
        private final Block block;
        private final WrittenEquation equation;
        private final double[][] state;
        private final double[][] increments;
        private double years;

        Paths(Written written, Block block) {
            this.written = written;
            this.block = block;
            this.equation = new WrittenEquation(block, written.rate);
            this.state = NormalStream.rows(block.dimension());
            this.increments = NormalStream.rows(block.noises());
        }

        @Override
        public void reset() {
            double[][] start = NormalStream.rows(state.length);
            Rows.broadcast(start, block.start());
            restart(start);
        }

        @Override
        public void restart(double[][] standard) {
            years = 0;
            for (int k = 0; k < state.length; k++) {
                Factor factor = equation.factor(k);
                if (equation.isAsset(k)) {
                    Elementary.exp(state[k], standard[k]);
                    Rows.affine(state[k], 0, factor.assetPrice().orElseThrow(), state[k]);
                } else {
                    Rows.affine(
                            state[k], factor.units().centre(), factor.units().radius(), standard[k]);
                }
            }
        }

        @Override
        public void advance(double h, double[][] normals) {
            for (int j = 0; j < increments.length; j++) {
                Rows.affine(increments[j], 0, Math.sqrt(h), normals[j]);
            }
            years += h;
            try {
                written.scheme.step(equation, state, h, increments);
            } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError e) {
                throw new RefusalException("scheme " + written.name() + " threw " + e, e);
            }
        }

        @Override
        public void observe(double[][] out) {
            for (double[] row : state) {
                require(isFinite(row), "scheme %s gave NaN or an infinite state", written.name());
            }
            Rows.copy(out, state);
            equation.project(out);
            for (int k = 0; k < out.length; k++) {
                if (equation.isAsset(k)) {
                    double[] ratio = new double[out[k].length];
                    Rows.affine(
                            ratio,
                            LEAST_PRICE,
                            1 / equation.factor(k).assetPrice().orElseThrow(),
                            out[k]);
                    Elementary.log(out[k], ratio);
                    Rows.affine(out[k], -written.rate * years, 1, out[k]);
                }
            }
        }

        private static boolean isFinite(double[] row) {
            double zero = 0;
            for (double value : row) {
                zero += 0 * value;
            }
            return zero == 0;
        }

        @Override
        public void amplitude(double[] amplitude) {
            equation.amplitude(state, amplitude);
        }
    }
}
