package dev.ballast.scheme.written.internal;

import dev.ballast.algebra.internal.Polynomial;
import dev.ballast.model.internal.Block;
import dev.ballast.model.internal.Factor;
import dev.ballast.model.internal.Piece;
import dev.ballast.model.internal.RowPolynomial;
import dev.ballast.model.internal.Rows;
import dev.ballast.model.internal.Units;
import dev.ballast.model.polynomial.internal.PolynomialBlock;
import dev.ballast.scheme.Equation;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** A block's equation in the variables that the model is written in. An instance serves one thread. */
final class WrittenEquation implements Equation {
    private final Block block;
    private final List<Piece.Part> parts;
    private final List<Factor> factors;

    /** Of each standard coordinate; for an asset, of its price over that price. */
    private final List<RowPolynomial> drifts;

    private final Map<Integer, Scratch> scratchByWidth = new HashMap<>();

    /** Rows of one length. An asset's are 0, since no coefficient of a log return reads an asset. */
    private final class Scratch {
        private final double[][] standard;
        private final double[][] observed;
        private final double[][] gradient;
        private final double[] amplitude;

        Scratch(int width) {
            standard = new double[dimension()][width];
            observed = new double[dimension()][width];
            gradient = new double[dimension()][width];
            amplitude = new double[width];
        }
    }

    /** Assets drift at the interest rate, on top of what their block says. */
    WrittenEquation(Block block, double rate) {
        Piece alone = Piece.of(Double.POSITIVE_INFINITY, List.of(block));
        this.block = block;
        this.parts = alone.parts();
        this.factors = IntStream.range(0, block.dimension())
                .mapToObj(k -> alone.partOf(k).factor())
                .toList();
        this.drifts = IntStream.range(0, block.dimension())
                .mapToObj(k -> isAsset(k)
                        ? block.drift(k).plus(block.covariance(k, k).times(0.5)).plus(Polynomial.constant(rate))
                        : block.drift(k))
                .map(RowPolynomial::new)
                .toList();
    }

    boolean isAsset(int variable) {
        return factor(variable).assetPrice().isPresent();
    }

    Factor factor(int variable) {
        return factors.get(variable);
    }

    @Override
    public int dimension() {
        return block.dimension();
    }

    @Override
    public int noises() {
        return block.noises();
    }

    private Scratch standardise(double[][] states) {
        Scratch scratch = scratchByWidth.computeIfAbsent(states[0].length, Scratch::new);
        for (int k = 0; k < states.length; k++) {
            Units units = factor(k).units();
            if (!isAsset(k)) {
                Rows.affine(scratch.standard[k], -units.centre() / units.radius(), 1 / units.radius(), states[k]);
            }
        }
        return scratch;
    }

    @Override
    public void drift(double[][] states, double[][] drift) {
        Scratch scratch = standardise(states);
        for (int k = 0; k < states.length; k++) {
            drifts.get(k).write(drift[k], factor(k).units().radius(), scratch.standard, scratch.amplitude);
            if (isAsset(k)) {
                Rows.product(drift[k], 1, drift[k], states[k]);
            }
        }
    }

    @Override
    public void diffusion(double[][] states, double[][][] diffusion) {
        Scratch scratch = observe(states);
        amplitude(states, scratch.amplitude);
        for (int k = 0; k < states.length; k++) {
            // Row k of σ is the exposure of variable k. An asset's is that of its log return, times its price.
            if (isAsset(k)) {
                Rows.clamp(scratch.gradient[k], states[k], 0, Double.POSITIVE_INFINITY);
            } else {
                Arrays.fill(scratch.gradient[k], 1);
            }
            block.exposure(scratch.observed, scratch.amplitude, scratch.gradient, diffusion[k]);
            Arrays.fill(scratch.gradient[k], 0);
        }
    }

    void amplitude(double[][] states, double[] amplitude) {
        Piece.Part last = parts.get(parts.size() - 1);
        last.factor().domain().amplitude(last.coordinates(standardise(states).standard), amplitude);
    }

    private Scratch observe(double[][] states) {
        Scratch scratch = standardise(states);
        parts.forEach(
                part -> part.factor().observe(part.coordinates(scratch.standard), part.coordinates(scratch.observed)));
        if (block instanceof PolynomialBlock general && !block.faces().isEmpty()) {
            general.observe(scratch.observed, scratch.observed, new double[2][states[0].length]);
        }
        return scratch;
    }

    @Override
    public void project(double[][] states) {
        Scratch scratch = observe(states);
        for (int k = 0; k < states.length; k++) {
            if (isAsset(k)) {
                Rows.clamp(states[k], states[k], 0, Double.POSITIVE_INFINITY);
            } else {
                Rows.copy(states[k], scratch.observed[k]);
            }
        }
    }
}
