package dev.ballast.scheme.asset.internal;

import dev.ballast.model.internal.Rows;
import dev.ballast.model.internal.VolatilityBlock;
import dev.ballast.random.internal.NormalStream;
import dev.ballast.scheme.internal.BlockScheme;
import java.util.Arrays;

/**
 * An asset with a random variance. Each step adds the log of a martingale that the variance's noise drives, and a normal part
 * of variance g and mean -g/2, which is left open.
 */
final class VolatilityPaths extends DrivenPaths {
    private final double dividend;
    private final Leverage leverage;

    private final double[] added = new double[NormalStream.WIDTH];
    private final double[] openVariance = new double[NormalStream.WIDTH];

    VolatilityPaths(VolatilityBlock block, BlockScheme driver) {
        super(1, driver);
        this.dividend = block.dividend();
        this.leverage = Leverage.of(block, driver.sumsIncrements());
    }

    @Override
    void begin() {
        super.begin();
        leverage.reset();
    }

    @Override
    void follow(double h, double[] from, double[] to, double[] shock) {
        leverage.add(h, from, to, shock, logReturns[0], added);
        accrue(logReturns[0], openVariance, added, dividend * h);
    }

    private static void accrue(double[] logReturn, double[] variance, double[] added, double paidOut) {
        for (int i = 0; i < added.length; i++) {
            double more = 0.5 * (added[i] + Math.abs(added[i]));
            double first = logReturn[i] - (0.5 * more + paidOut);
            double second = variance[i] + more;
            logReturn[i] = first;
            variance[i] = second;
        }
    }

    @Override
    void settle() {
        Rows.rootOfPositivePart(openVariance);
        Rows.addProduct(logReturns[0], 1 / Math.sqrt(open.years()), openVariance, open.increment(0));
    }

    @Override
    void clear() {
        Arrays.fill(openVariance, 0);
    }

    @Override
    public void peek(double[][] state, double[][] variance) {
        write(state);
        Rows.copy(variance[0], openVariance);
    }
}
