package dev.ballast.scheme.gaussian.internal;

import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import com.google.common.primitives.Doubles;
import dev.ballast.algebra.internal.MatrixExponential;
import dev.ballast.model.internal.Block;
import dev.ballast.model.internal.Drift;
import dev.ballast.model.internal.Entry;
import dev.ballast.model.internal.Rows;
import dev.ballast.model.polynomial.internal.PolynomialBlock;
import dev.ballast.random.internal.NormalStream;
import dev.ballast.scheme.Convergence;
import dev.ballast.scheme.internal.BlockScheme;
import dev.ballast.scheme.internal.Increments;
import dev.ballast.scheme.internal.Scheme;
import dev.ballast.scheme.internal.Stepper;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;

/**
 * The exact step of dX = (b + βX) dt + σ dW with a constant σ: X' is normal, with the mean and the covariance that the equation
 * gives it. That covers Vasicek's model, G2++ and correlated lognormal assets.
 */
public record Gaussian() implements Scheme {
    /** A pivot below this share of its diagonal entry is rounding, and its direction has no noise of its own. */
    private static final double SINGULAR = 1e-14;

    private static final Cache<List<Object>, Step> STEPS =
            CacheBuilder.newBuilder().maximumSize(4096).build();

    @Override
    public String name() {
        return "gaussian";
    }

    @Override
    public Offer on(Block block) {
        return block instanceof PolynomialBlock own && own.shape() == PolynomialBlock.Shape.GAUSSIAN
                ? new Steps(true, () -> new Applied(own, own.drift().beta().getNorm() == 0))
                : new Obstacle("it needs typed equations with an affine drift and a constant noise");
    }

    /** Without β the step is linear in the Brownian increments, so a coarse step may sum them, which couples barriers best. */
    private record Applied(PolynomialBlock block, boolean sumsIncrements) implements BlockScheme {
        @Override
        public int noises() {
            return sumsIncrements ? block.noises() : Math.max(block.noises(), block.dimension());
        }

        @Override
        public boolean isExact() {
            return true;
        }

        /** Any step is stable. But over a longer one the state forgets its start, so a bridge between the points would mean nothing. */
        @Override
        public double longestStep(double horizon) {
            return 2 / block.stiffness(horizon);
        }

        @Override
        public Convergence convergence() {
            return new Convergence(1, 0.5, 2, Optional.empty());
        }

        @Override
        public Stepper newStepper() {
            return new Paths(this);
        }
    }

    /** X' = shift + flow X + root Z, for independent standard normals Z. */
    private record Step(List<Double> shift, List<Entry> flow, List<Entry> root) {
        static Step of(Applied scheme, double h) {
            PolynomialBlock block = scheme.block();
            RealMatrix loadings = MatrixUtils.createRealMatrix(block.dimension(), Math.max(1, block.noises()));
            for (int k = 0; k < block.dimension(); k++) {
                for (int j = 0; j < block.noises(); j++) {
                    loadings.setEntry(
                            k, j, block.equations().loadings().get(k).get(j).coefficient());
                }
            }
            RealMatrix covariance = loadings.multiply(loadings.transpose());
            Drift drift = block.drift();
            // On a short enough step, a series gives all three. Doubling it keeps every sum positive, whatever the
            // reversion.
            int doublings = Math.max(0, Math.getExponent(drift.beta().getNorm() * h) + 4);
            double small = Math.scalb(h, -doublings);
            RealMatrix flow = MatrixExponential.of(drift.beta().scalarMultiply(small));
            RealVector shift = new ArrayRealVector(block.dimension());
            RealMatrix spread = covariance.scalarMultiply(0);
            for (int n = 14; n >= 1; n--) {
                shift = drift.b().add(drift.beta().operate(shift)).mapMultiply(small / n);
                RealMatrix moved = drift.beta().multiply(spread);
                spread = covariance.add(moved).add(moved.transpose()).scalarMultiply(small / n);
            }
            for (int i = 0; i < doublings; i++) {
                shift = shift.add(flow.operate(shift));
                spread = spread.add(flow.multiply(spread).multiply(flow.transpose()));
                flow = flow.multiply(flow);
            }
            return new Step(
                    Doubles.asList(shift.toArray()),
                    Entry.of(flow),
                    Entry.of(scheme.sumsIncrements() ? loadings.scalarMultiply(Math.sqrt(h)) : cholesky(spread)));
        }
    }

    /** The lower triangular root of a positive semidefinite matrix. It has no pivoting, so that a small move of a parameter moves it little. */
    public static RealMatrix cholesky(RealMatrix matrix) {
        int size = matrix.getRowDimension();
        double[][] root = new double[size][size];
        for (int i = 0; i < size; i++) {
            for (int j = 0; j <= i; j++) {
                double rest = matrix.getEntry(i, j);
                for (int k = 0; k < j; k++) {
                    rest -= root[i][k] * root[j][k];
                }
                if (j == i) {
                    root[i][i] = rest > SINGULAR * matrix.getEntry(i, i) ? Math.sqrt(rest) : 0;
                } else {
                    root[i][j] = root[j][j] > 0 ? rest / root[j][j] : 0;
                }
            }
        }
        return MatrixUtils.createRealMatrix(root);
    }

    private static final class Paths implements Stepper {
        private final Applied scheme;
        private final Map<Double, Step> steps = new HashMap<>();
        private double[][] state;
        private double[][] next;

        Paths(Applied scheme) {
            this.scheme = scheme;
            this.state = NormalStream.rows(scheme.block().dimension());
            this.next = NormalStream.rows(state.length);
        }

        @Override
        public void reset() {
            Rows.broadcast(state, scheme.block().start());
        }

        @Override
        public void restart(double[][] states) {
            Rows.copy(state, states);
        }

        @Override
        public void advance(double h, double[][] normals) {
            // Equal steps differ in their last bits. Dropping those lets them share one matrix.
            double rounded = Double.longBitsToDouble((Double.doubleToLongBits(h) + (1L << 11)) & -(1L << 12));
            Step step = steps.computeIfAbsent(
                    rounded, own -> STEPS.asMap().computeIfAbsent(List.of(scheme, own), key -> Step.of(scheme, own)));
            for (int k = 0; k < state.length; k++) {
                Arrays.fill(next[k], step.shift().get(k));
            }
            for (Entry entry : step.flow()) {
                Rows.add(next[entry.row()], entry.value(), state[entry.column()]);
            }
            for (Entry entry : step.root()) {
                Rows.add(next[entry.row()], entry.value(), normals[entry.column()]);
            }
            double[][] reused = state;
            state = next;
            next = reused;
        }

        @Override
        public void advanceCoarse(double h, Increments fine) {
            if (scheme.sumsIncrements()) {
                advance(h, fine.summed());
            } else {
                advance(h * fine.share(), fine.first());
                advance(h * (1 - fine.share()), fine.second());
            }
        }

        @Override
        public void observe(double[][] out) {
            Rows.copy(out, state);
        }

        @Override
        public void amplitude(double[] amplitude) {
            Arrays.fill(amplitude, 1);
        }
    }
}
