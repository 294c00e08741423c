package dev.ballast.scheme.euler.internal;

import dev.ballast.model.internal.RowPolynomial;
import dev.ballast.model.internal.Rows;
import dev.ballast.model.polynomial.internal.LoadingRows;
import dev.ballast.model.polynomial.internal.PolynomialBlock;
import dev.ballast.random.internal.NormalStream;
import dev.ballast.scheme.internal.Stepper;
import java.util.Arrays;
import java.util.List;

/**
 * Euler's step on a {@link PolynomialBlock}, which takes each root once. An asset's log return loses half the variance that the step
 * really has, so the asset is a martingale on every grid.
 */
final class PolynomialPaths implements Stepper {
    private final PolynomialBlock block;
    private final LoadingRows loadings;
    private final List<RowPolynomial> trends;
    private final double[][] state;
    private final double[][] change;
    private final double[][] scratch = NormalStream.rows(2);

    PolynomialPaths(PolynomialBlock block) {
        this.block = block;
        this.loadings = block.newLoadings(NormalStream.WIDTH);
        this.trends =
                block.equations().trends().stream().map(RowPolynomial::new).toList();
        this.state = NormalStream.rows(block.dimension());
        this.change = NormalStream.rows(block.dimension());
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
        for (int k = 0; k < state.length; k++) {
            trends.get(k).write(change[k], h, state, scratch[0]);
        }
        for (LoadingRows.Loading entry : loadings.at(state)) {
            double[] loading = loadings.value(entry);
            Rows.addProduct(change[entry.coordinate()], Math.sqrt(h), loading, normals[entry.noise()]);
            if (entry.coordinate() < block.equations().assets()) {
                Rows.addProduct(change[entry.coordinate()], -h / 2, loading, loading);
            }
        }
        for (int k = 0; k < state.length; k++) {
            Rows.add(state[k], 1, change[k]);
        }
    }

    @Override
    public void observe(double[][] out) {
        block.observe(state, out, scratch);
    }

    /** The block finds its noise from the state alone. */
    @Override
    public void amplitude(double[] out) {
        Arrays.fill(out, 1);
    }
}
