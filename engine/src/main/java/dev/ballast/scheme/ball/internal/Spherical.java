package dev.ballast.scheme.ball.internal;

import dev.ballast.model.internal.BallBlock;
import dev.ballast.model.internal.Block;
import dev.ballast.model.internal.Entry;
import dev.ballast.model.internal.Rows;
import dev.ballast.model.internal.Spectrum;
import dev.ballast.random.internal.NormalStream;
import dev.ballast.scheme.Convergence;
import dev.ballast.scheme.internal.BlockScheme;
import dev.ballast.scheme.internal.Edge;
import dev.ballast.scheme.internal.Scheme;
import dev.ballast.scheme.internal.Stepper;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * In Stratonovich's form the noise only rotates (Y, X) on the sphere, and what remains is an affine drift. A step flows
 * that drift exactly for h/2, rotates, and flows again. With a = S ΔW, θ = |a| and Y = √(1 - |X|²), the rotation is
 *
 * <pre>X' = X + a (Y sin θ / θ - (a·X)(1 - cos θ) / θ²)</pre>
 *
 * <p>The Ap turn X for half their angle before that and half after, in the opposite order. The step matches Milstein's
 * without Lévy areas, so an antithetic twin gives β near 2 (Giles and Szpruch, 2014).
 */
public record Spherical() implements Scheme {
    @Override
    public String name() {
        return "spherical";
    }

    /** It is defined where the semi-implicit scheme is: below an edge ratio of ½, the flow leaves the ball. */
    @Override
    public Offer on(Block block) {
        Offer semiImplicit = new SemiImplicit().on(block);
        return semiImplicit instanceof Steps && block instanceof BallBlock ball
                ? new Steps(true, () -> steps(ball))
                : semiImplicit;
    }

    private static BlockScheme steps(BallBlock ball) {
        return new Applied(
                ball,
                new AffineFlow(ball),
                ball.rotations().stream()
                        .map(entries -> Plane.split(entries, ball.dimension()))
                        .toList());
    }

    private record Applied(BallBlock block, AffineFlow flow, List<List<Plane>> rotations) implements BlockScheme {

        /** Any step is stable, but on a longer one the flow squeezes every path to one point, and the levels agree on 0. */
        @Override
        public double longestStep(double horizon) {
            return 1
                    / Math.max(
                            Math.sqrt(Spectrum.squaredNorm(block.drift().beta())),
                            block.alpha().getTrace());
        }

        @Override
        public Convergence convergence() {
            double weak = Math.min(1, block.edgeRatio());
            return new Convergence(
                    weak / 2,
                    weak / 2,
                    weak,
                    block.isDeterministic()
                            ? Optional.empty()
                            : Optional.of(Edge.unproved(block, "no rate is proved for the spherical scheme")));
        }

        /** The twin cancels the Lévy areas, and a single noise has none. */
        @Override
        public boolean gainsFromTwin() {
            return block.noises() > 1;
        }

        @Override
        public Stepper newStepper() {
            return new Paths(this);
        }
    }

    private static final class Paths implements Stepper {
        private final Applied scheme;
        private final double[][] x;
        private final double[][] turn;
        private final double[][] scratch = NormalStream.rows(5);
        private final AffineFlow.Workspace flow;
        private final boolean independentNoises;
        private final double[] volatility;

        Paths(Applied scheme) {
            BallBlock ball = scheme.block();
            this.scheme = scheme;
            this.x = NormalStream.rows(ball.dimension());
            this.flow = scheme.flow().new Workspace();
            this.independentNoises = ball.root().stream().allMatch(Entry::isDiagonal);
            this.turn = NormalStream.rows(independentNoises ? 0 : ball.dimension());
            this.volatility = new double[ball.dimension()];
            ball.root().forEach(entry -> volatility[entry.row()] = independentNoises ? entry.value() : 1);
        }

        @Override
        public void reset() {
            Rows.broadcast(x, scheme.block().start());
        }

        @Override
        public void restart(double[][] states) {
            Rows.copy(x, states);
        }

        @Override
        public void advance(double h, double[][] normals) {
            int rotations = scheme.rotations().size();
            flow.advance(x, h / 2);
            for (int p = 0; p < rotations; p++) {
                turnInPlanes(p, h, normals);
            }
            rotateWithHeight(independentNoises ? normals : mix(normals), Math.sqrt(h));
            for (int p = rotations - 1; p >= 0; p--) {
                turnInPlanes(p, h, normals);
            }
            flow.advance(x, h / 2);
        }

        private void turnInPlanes(int rotation, double h, double[][] normals) {
            for (Plane plane : scheme.rotations().get(rotation)) {
                plane.turn(x, Math.sqrt(h) / 2, normals[x.length + rotation], scratch);
            }
        }

        private double[][] mix(double[][] normals) {
            for (double[] row : turn) {
                Arrays.fill(row, 0);
            }
            for (Entry entry : scheme.block().root()) {
                Rows.add(turn[entry.row()], entry.value(), normals[entry.column()]);
            }
            return turn;
        }

        private void rotateWithHeight(double[][] noise, double rootH) {
            double[] squaredAngle = scratch[0];
            double[] along = scratch[1];
            double[] squaredRadius = scratch[2];
            startSums(squaredAngle, along, squaredRadius, x[0], noise[0], volatility[0] * rootH);
            for (int k = 1; k < x.length; k++) {
                addToSums(squaredAngle, along, squaredRadius, x[k], noise[k], volatility[k] * rootH);
            }
            weights(along, squaredAngle, squaredRadius);
            for (int k = 0; k < x.length; k++) {
                Rows.addProduct(x[k], volatility[k] * rootH, along, noise[k]);
            }
        }

        private static void startSums(double[] aa, double[] ax, double[] xx, double[] x, double[] z, double scale) {
            for (int i = 0; i < x.length; i++) {
                double a = scale * z[i];
                double state = x[i];
                aa[i] = a * a;
                ax[i] = a * state;
                xx[i] = state * state;
            }
        }

        private static void addToSums(double[] aa, double[] ax, double[] xx, double[] x, double[] z, double scale) {
            for (int i = 0; i < x.length; i++) {
                double a = scale * z[i];
                double state = x[i];
                double first = aa[i] + a * a;
                double second = ax[i] + a * state;
                double third = xx[i] + state * state;
                aa[i] = first;
                ax[i] = second;
                xx[i] = third;
            }
        }

        /** With tan(θ/2) ≈ (θ/2) / (1 - θ²/12) the step is an exact rotation, by an angle that is right to θ⁵/720. */
        private static void weights(double[] along, double[] squaredAngle, double[] squaredRadius) {
            for (int i = 0; i < along.length; i++) {
                double p = 1 - squaredAngle[i] * (1.0 / 12);
                along[i] = (Math.sqrt(Math.abs(1 - squaredRadius[i])) * p - 0.5 * along[i])
                        / (p * p + 0.25 * squaredAngle[i]);
            }
        }

        @Override
        public void observe(double[][] state) {
            scheme.block().observe(x, state);
        }

        @Override
        public void amplitude(double[] amplitude) {
            Rows.height(amplitude, x);
        }
    }
}
