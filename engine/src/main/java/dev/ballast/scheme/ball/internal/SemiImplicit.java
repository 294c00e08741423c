package dev.ballast.scheme.ball.internal;

import dev.ballast.kernel.internal.HotLoop;
import dev.ballast.model.internal.BallBlock;
import dev.ballast.model.internal.Block;
import dev.ballast.model.internal.Interval;
import dev.ballast.model.internal.Rows;
import dev.ballast.model.internal.Spectrum;
import dev.ballast.model.internal.Units;
import dev.ballast.random.internal.NormalStream;
import dev.ballast.scheme.Convergence;
import dev.ballast.scheme.internal.BlockScheme;
import dev.ballast.scheme.internal.Edge;
import dev.ballast.scheme.internal.Scheme;
import dev.ballast.scheme.internal.Stepper;
import java.util.Arrays;
import java.util.Optional;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealVector;

/**
 * The scheme of Nakagawa, Taguchi and Yuasa, "Semi-implicit Euler–Maruyama scheme for polynomial diffusions on the unit
 * ball". It carries Y ≈ √(1 - |X|²) as a state of its own. With c = κ - ν²/2:
 *
 * <pre>
 * b  = Y - ν X·ΔW - (c + dν²/2) Y h
 * Y' = (b + √(b² + 4ch)) / 2
 * X' = X + (-κI + A0 + ½ Σ Ap²) X h + ν Y ΔW + Σ Ap X ΔVp
 * </pre>
 *
 * <p>Payoffs see X / max(1, |X|), which is never fed back. For a general drift and α, see {@link Lift}.
 */
public record SemiImplicit() implements Scheme {
    @Override
    public String name() {
        return "semi-implicit";
    }

    /**
     * A band in units of its own is better served by the Lamperti scheme, of twice the order. So is a state that hugs the sphere by the
     * spherical scheme: explicit rotations throw it out of the ball, and the projection then leaves a bias of order ½.
     */
    @Override
    public Offer on(Block block) {
        if (!(block instanceof BallBlock ball)) {
            return new Obstacle("it needs a bounded state space");
        } else if (!Edge.atLeast(ball, 0.5)) {
            return new Obstacle(Edge.ratio(ball) + ", and it must be at least 0.5");
        }
        boolean isUnitBall = ball.domain().extent().equals(Interval.UNIT);
        return new Steps(
                isUnitBall && !ball.hugsSphere(), () -> new Applied(ball, Lift.of(ball), new ExplicitMove(ball)));
    }

    private record Applied(BallBlock block, Lift lift, ExplicitMove move) implements BlockScheme {

        /**
         * A step multiplies E(|X|² + Y²) by at most 1 - 2λh + (speed × h)², and adds a constant. In a direction that reverts
         * quickly X is small, so that its overshoot reaches Y only through the noise.
         */
        @Override
        public double longestStep(double horizon) {
            double room = lift.shift() + 1 / horizon;
            double stiffness = block.stiffness(horizon);
            double forX = Math.max(
                    room / Spectrum.squaredNorm(block.drift().beta()),
                    Math.min(1, room / block.alpha().getTrace()) / stiffness);
            return Math.min(forX, room / (lift.damping() * lift.damping()));
        }

        @Override
        public Convergence convergence() {
            Optional<String> caveat = uncovered().map(reason -> Edge.unproved(block, reason));
            double weak = Math.min(1, block.edgeRatio());
            return new Convergence(weak / 2, 0.25, weak, caveat);
        }

        private Optional<String> uncovered() {
            if (block.isDeterministic()) {
                return Optional.empty();
            } else if (!lift.isConstant()
                    || block.alpha().getTrace()
                                    - block.dimension()
                                            * Spectrum.of(block.alpha()).smallest()
                            > block.rounding()) {
                return Optional.of("the L2 rate is proved only for the ball model's drift and noise");
            } else if (!Edge.above(block, 3)) {
                return Optional.of(Edge.ratio(block) + ", and the L2 rate is proved only above 3");
            } else if (block.dimension() == 1) {
                return Optional.of("the L2 rate is stated for two factors or more");
            } else if (new ArrayRealVector(block.start()).getNorm() > 1 - 1e-12) {
                return Optional.of("the L2 rate is proved only for a start inside the sphere");
            }
            return Optional.empty();
        }

        @Override
        public Stepper newStepper() {
            return new Paths(this);
        }
    }

    private static final class Paths implements Stepper, ExplicitMove.Pass {
        private final Applied scheme;
        private final double[][] x;
        private final double[][] onSphere;
        private final double[] y = new double[NormalStream.WIDTH];
        private final double[] noise = new double[NormalStream.WIDTH];
        private final ExplicitMove.Workspace move;
        private final double[] fourNh = new double[NormalStream.WIDTH];
        private final boolean numeratorIsConstant;
        private final double[][] pair;
        private final double[] numbers = new double[6];
        private double heightDecay;
        private double fourCh;

        Paths(Applied scheme) {
            this.scheme = scheme;
            this.x = NormalStream.rows(scheme.block().dimension());
            this.onSphere = NormalStream.rows(x.length);
            this.move = scheme.move().new Workspace();
            this.pair = new double[][] {x[0], x[x.length - 1], y, noise, noise, noise};
            this.numeratorIsConstant = scheme.lift().isConstant();
        }

        @Override
        public void reset() {
            RealVector start = new ArrayRealVector(scheme.block().start());
            Rows.broadcast(x, start.toArray());
            Arrays.fill(y, Math.sqrt(Math.max(0, 1 - start.dotProduct(start))));
        }

        @Override
        public void restart(double[][] states) {
            Rows.copy(x, states);
            Rows.height(y, x);
        }

        @Override
        public void advance(double h, double[][] normals) {
            Lift lift = scheme.lift();
            heightDecay = 1 - lift.damping() * h;
            fourCh = 4 * lift.shift() * h;
            if (!numeratorIsConstant) {
                lift.numerator(x, 4 * h, fourNh);
                move.advance(x, y, h, normals, noise);
                solve(y, noise, heightDecay, fourNh);
            } else if (scheme.move().isPlainPair()) {
                scheme.move().describe(h, numbers);
                numbers[4] = heightDecay;
                numbers[5] = fourCh;
                pair[3] = normals[0];
                pair[4] = normals[1];
                HotLoop.BALL_STEP.run(pair, numbers);
            } else if (x.length == 1) {
                move.advance(x, y, h, normals, noise);
                solve(y, noise, heightDecay, fourCh);
            } else {
                move.advance(x, y, h, normals, noise, this);
            }
        }

        /**
         * Moves the last coordinate and Y in one loop. The square root is the slowest instruction, and the rest runs while it
         * waits.
         */
        @Override
        public void move(double[] last, double[] height, double[] z, double[] radial, double decay, double scale) {
            double yDecay = heightDecay;
            double fourC = fourCh;
            for (int i = 0; i < last.length; i++) {
                double nuDeltaW = scale * z[i];
                double b = yDecay * height[i] - (radial[i] + last[i] * nuDeltaW); // Y - (c + dν²/2) Y h - ν X·ΔW
                double nextX = decay * last[i] + height[i] * nuDeltaW; // X - κ X h + ν Y ΔW; the caller adds A0 and Ap
                double nextY = 0.5 * (b + Math.sqrt(b * b + fourC)); // (b + √(b² + 4ch)) / 2
                last[i] = nextX;
                height[i] = nextY;
            }
        }

        /** Rounding may leave the numerator a hair below 0. */
        private static void solve(double[] y, double[] noise, double decay, double[] fourNh) {
            for (int i = 0; i < y.length; i++) {
                double b = decay * y[i] - noise[i];
                y[i] = 0.5 * (b + Math.sqrt(b * b + Math.abs(fourNh[i])));
            }
        }

        /** For b &lt; 0 the sum cancels, but Y is never a divisor, so only its absolute error of 1e-16 matters. */
        private static void solve(double[] y, double[] noise, double decay, double fourCh) {
            for (int i = 0; i < y.length; i++) {
                double b = decay * y[i] - noise[i];
                y[i] = 0.5 * (b + Math.sqrt(b * b + fourCh));
            }
        }

        @Override
        public void observe(double[][] state) {
            scheme.block().observe(x, state);
        }

        @Override
        public void observeLifted(double[][] state, double[] height) {
            Units units = scheme.block().units();
            for (int k = 0; k < x.length; k++) {
                Rows.affine(state[k], units.centre(), units.radius(), x[k]);
            }
            Rows.copy(height, y);
        }

        /** Scales (X, Y) onto the sphere. Near the edge, Y gives the distance to it far more accurately than X does. */
        @Override
        public void observeWithAmplitude(double[][] state, double[] amplitude) {
            Rows.dot(amplitude, x, x);
            reciprocalLengths(amplitude, y);
            for (int k = 0; k < x.length; k++) {
                Rows.product(onSphere[k], 1, amplitude, x[k]);
            }
            Rows.product(amplitude, 1, amplitude, y);
            scheme.block().observe(onSphere, state);
        }

        private static void reciprocalLengths(double[] squared, double[] y) {
            for (int i = 0; i < y.length; i++) {
                squared[i] = 1 / Math.sqrt(squared[i] + y[i] * y[i] + 1e-300);
            }
        }

        @Override
        public void amplitude(double[] amplitude) {
            Rows.copy(amplitude, y);
        }
    }
}
