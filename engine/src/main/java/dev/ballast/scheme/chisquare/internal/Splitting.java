package dev.ballast.scheme.chisquare.internal;

import dev.ballast.algebra.internal.Polynomial;
import dev.ballast.model.polynomial.internal.PolynomialBlock;
import dev.ballast.scheme.Convergence;
import dev.ballast.scheme.internal.BlockScheme;
import dev.ballast.scheme.internal.Edge;
import dev.ballast.scheme.internal.Stepper;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;

/**
 * Strang's splitting for coupled square-root factors, and for the simplex. What each coordinate does by itself is a χ² step. The
 * coupling that remains is a linear flow which points inwards, and is followed exactly for half a step before and after. On the
 * simplex the last type counts as a coordinate, and the χ² numbers are scaled to add up to 1, as in {@link RatioPaths}.
 *
 * @param inflows each coordinate's constant drift
 * @param speeds its own speed of reversion. On the simplex all have the same, and the same variance.
 * @param variances its variance over its value
 * @param coupling the rest of the drift
 */
record Splitting(
        PolynomialBlock block, List<Double> inflows, List<Double> speeds, List<Double> variances, RealMatrix coupling)
        implements BlockScheme {
    private static final double LEAST_VARIANCE = ExactRootPaths.LEAST_SIGMA * ExactRootPaths.LEAST_SIGMA;

    static boolean suits(PolynomialBlock block) {
        return block.shape() == PolynomialBlock.Shape.SQUARE_ROOTS || block.shape() == PolynomialBlock.Shape.SIMPLEX;
    }

    static Splitting of(PolynomialBlock block) {
        if (block.shape() == PolynomialBlock.Shape.SIMPLEX) {
            return onSimplex(block);
        }
        RealMatrix coupling = block.drift().beta();
        List<Integer> all = IntStream.range(0, block.dimension()).boxed().toList();
        List<Double> speeds = all.stream().map(k -> -coupling.getEntry(k, k)).toList();
        all.forEach(k -> coupling.setEntry(k, k, 0));
        return new Splitting(
                block,
                all.stream().map(k -> Math.max(0, block.drift(k).coefficient())).toList(),
                speeds,
                all.stream()
                        .map(k ->
                                Math.max(LEAST_VARIANCE, block.covariance(k, k).coefficient(k)))
                        .toList(),
                coupling);
    }

    /** The drift at vertex j is the rate at which type j turns into each other type. The least rate into a type is its inflow. */
    private static Splitting onSimplex(PolynomialBlock block) {
        int types = block.dimension() + 1;
        List<Polynomial> drifts = new ArrayList<>(
                IntStream.range(0, types - 1).mapToObj(block::drift).toList());
        drifts.add(Polynomial.sum(drifts).times(-1));
        RealMatrix coupling = MatrixUtils.createRealMatrix(types, types);
        List<Double> inflows = new ArrayList<>();
        for (int i = 0; i < types; i++) {
            Polynomial drift = drifts.get(i);
            IntToDoubleFunction from = j -> Math.max(0, drift.coefficient() + drift.coefficient(j));
            int own = i;
            int[] others = IntStream.range(0, types).filter(j -> j != own).toArray();
            inflows.add(Arrays.stream(others).mapToDouble(from).min().orElseThrow());
            for (int j : others) {
                coupling.addToEntry(i, j, from.applyAsDouble(j) - inflows.get(i));
                coupling.addToEntry(j, j, inflows.get(i) - from.applyAsDouble(j));
            }
        }
        return new Splitting(
                block,
                inflows,
                Collections.nCopies(
                        types, inflows.stream().mapToDouble(rate -> rate).sum()),
                Collections.nCopies(
                        types, Math.max(LEAST_VARIANCE, block.covariance(0, 0).coefficient(0))),
                coupling);
    }

    boolean isOnSimplex() {
        return inflows.size() > block.dimension();
    }

    /** Half the degrees of freedom of a coordinate's χ² number. */
    double ratio(int k) {
        return 2 * inflows.get(k) / variances.get(k);
    }

    /** Whether the coupling is more than rounding, beside the rest of the drift. */
    boolean isCoupled() {
        return coupling.getNorm() > 1e-12 * Math.abs(speeds.get(0));
    }

    @Override
    public int noises() {
        return Math.max(
                block.noises(),
                IntStream.range(0, inflows.size())
                        .map(k -> 1 + NoncentralChiSquare.extraNoises(ratio(k)))
                        .sum());
    }

    @Override
    public boolean sumsIncrements() {
        return false;
    }

    @Override
    public boolean hasTrueShape() {
        return !isCoupled();
    }

    /** The flow keeps every path a little off an edge that only the coupling pushes away from. */
    @Override
    public boolean pilesOnEdges() {
        return isCoupled() && block.edgeRatio() < 1;
    }

    /** Any step is stable. On a longer one the state forgets its start, or the random clock on the simplex errs by a whole step. */
    @Override
    public double longestStep(double horizon) {
        double quickest = Math.max(
                block.stiffness(horizon),
                speeds.stream().mapToDouble(Math::abs).max().orElseThrow());
        return (isCoupled() ? 1 : 2) / Math.max(quickest, isOnSimplex() ? variances.get(0) : 0);
    }

    /** Near an edge that is reached, a kink or a jump may not see the splitting's second order. */
    @Override
    public Convergence convergence() {
        return new Convergence(
                Math.max(0.05, Math.min(0.5, block.edgeRatio() / 2)),
                0.25,
                pilesOnEdges() ? 1 : 2,
                Optional.of(
                        Edge.unproved(block, "no strong rate is proved for the chi-square scheme on several factors")));
    }

    @Override
    public Stepper newStepper() {
        return new SplitPaths(this);
    }
}
