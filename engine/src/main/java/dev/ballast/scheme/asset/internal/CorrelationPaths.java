package dev.ballast.scheme.asset.internal;

import dev.ballast.model.internal.CorrelationBlock;
import dev.ballast.model.internal.Rows;
import dev.ballast.random.internal.NormalStream;
import dev.ballast.scheme.internal.BlockScheme;
import java.util.Arrays;

/** Two lognormal assets, whose noises have the mean correlation since they were last observed, by the trapezoid rule. */
final class CorrelationPaths extends DrivenPaths {
    private final CorrelationBlock block;
    private final double[][] correlation = NormalStream.rows(1);
    private final double[] rest = new double[NormalStream.WIDTH];

    CorrelationPaths(CorrelationBlock block, BlockScheme driver) {
        super(2, driver);
        this.block = block;
    }

    @Override
    void follow(double h, double[] from, double[] to, double[] shock) {
        Rows.add(correlation[0], h / 2, from);
        Rows.add(correlation[0], h / 2, to);
        Rows.affine(logReturns[0], block.first().trend() * h, 1, logReturns[0]);
        Rows.affine(logReturns[1], block.second().trend() * h, 1, logReturns[1]);
    }

    @Override
    void settle() {
        Rows.affine(correlation[0], 0, 1 / open.years(), correlation[0]);
        Rows.height(rest, correlation);
        Rows.add(logReturns[0], block.first().volatility(), open.increment(0));
        Rows.addProduct(logReturns[1], block.second().volatility(), correlation[0], open.increment(0));
        Rows.addProduct(logReturns[1], block.second().volatility(), rest, open.increment(1));
    }

    @Override
    void clear() {
        Arrays.fill(correlation[0], 0);
    }

    @Override
    public void peek(double[][] state, double[][] variance) {
        write(state);
        Arrays.fill(variance[0], block.first().volatility() * block.first().volatility() * open.years());
        Arrays.fill(variance[1], block.second().volatility() * block.second().volatility() * open.years());
    }
}
