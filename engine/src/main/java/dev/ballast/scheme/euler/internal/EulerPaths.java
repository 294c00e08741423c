package dev.ballast.scheme.euler.internal;

import dev.ballast.model.internal.Block;
import dev.ballast.model.internal.Entry;
import dev.ballast.model.internal.Piece;
import dev.ballast.model.internal.Rows;
import dev.ballast.random.internal.NormalStream;
import dev.ballast.scheme.internal.Stepper;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The step Z' = Z + (b + βZ) h + σ ΔB on any block. The drift sees Z itself, and σ sees its projection onto the domain. */
class EulerPaths implements Stepper {
    /** In standard coordinates. */
    final double[][] state;

    private final Block block;
    private final List<Piece.Part> parts;
    private final double[] constantDrift;
    private final List<Entry> linearDrift;
    /** For each coordinate, the gradient of its standard form in the model's own units. */
    private final double[] slopes;

    private final double[][] observed;
    private final double[][] change;
    private final double[][] gradient;
    private final double[][] loadings;
    private final double[] amplitude = new double[NormalStream.WIDTH];

    EulerPaths(Block block) {
        Piece alone = Piece.of(Double.POSITIVE_INFINITY, List.of(block));
        this.block = block;
        this.parts = alone.parts();
        this.constantDrift = block.drift().b().toArray();
        this.linearDrift = Entry.of(block.drift().beta());
        this.slopes = IntStream.range(0, block.dimension())
                .mapToDouble(k -> 1 / alone.partOf(k).factor().units().radius())
                .toArray();
        this.state = NormalStream.rows(block.dimension());
        this.observed = NormalStream.rows(block.dimension());
        this.change = NormalStream.rows(block.dimension());
        this.gradient = NormalStream.rows(block.dimension());
        this.loadings = NormalStream.rows(block.noises());
    }

    @Override
    public void reset() {
        Rows.broadcast(state, block.start());
    }

    @Override
    public void restart(double[][] states) {
        Rows.copy(state, states);
    }

    @Override
    public void advance(double h, double[][] normals) {
        observe(observed);
        amplitude(amplitude);
        for (int k = 0; k < state.length; k++) {
            // Row k of σ is the exposure of the function z ↦ z[k].
            Arrays.fill(gradient[k], slopes[k]);
            block.exposure(observed, amplitude, gradient, loadings);
            Arrays.fill(gradient[k], 0);
            Rows.dot(change[k], loadings, normals);
            Rows.affine(change[k], constantDrift[k] * h, Math.sqrt(h), change[k]);
        }
        for (Entry entry : linearDrift) {
            Rows.add(change[entry.row()], entry.value() * h, state[entry.column()]);
        }
        for (int k = 0; k < state.length; k++) {
            Rows.add(state[k], 1, change[k]);
        }
    }

    @Override
    public void observe(double[][] out) {
        for (Piece.Part part : parts) {
            part.factor().observe(part.coordinates(state), part.coordinates(out));
        }
    }

    @Override
    public void amplitude(double[] out) {
        Piece.Part last = parts.get(parts.size() - 1);
        last.factor().domain().amplitude(last.coordinates(state), out);
    }
}
