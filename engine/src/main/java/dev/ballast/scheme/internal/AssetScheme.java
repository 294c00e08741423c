package dev.ballast.scheme.internal;

import dev.ballast.model.internal.Block;
import dev.ballast.model.internal.CorrelationBlock;
import dev.ballast.model.internal.VolatilityBlock;
import dev.ballast.scheme.Convergence;
import java.util.Optional;

/** A scheme for assets on top of the one for the factor that drives them, which is their block's last part. */
record AssetScheme(Block block, BlockScheme driver) implements BlockScheme {
    @Override
    public String name() {
        return driver.name();
    }

    @Override
    public int noises() {
        return block.noises() - 1 + driver.noises();
    }

    @Override
    public boolean sumsIncrements() {
        return driver.sumsIncrements();
    }

    /** On a longer step, the asset's exponential of the next variance would have no second moment. */
    @Override
    public double longestStep(double horizon) {
        double feedback = block instanceof VolatilityBlock asset ? Math.max(0.5, 4 * asset.rho()) * asset.sigma() : 0;
        return Math.min(driver.longestStep(horizon), 1 / feedback);
    }

    @Override
    public Convergence convergence() {
        Convergence own = driver.convergence();
        return new Convergence(
                Math.min(0.5, own.pointwise()),
                Math.min(0.25, own.uniform()),
                own.weak(),
                own.caveat()
                        .or(
                                () -> Optional.of(
                                        "No theorem covers this run: no rate is proved for an asset's step on top of its factor's.")));
    }

    @Override
    public Stepper newStepper() {
        return block instanceof VolatilityBlock asset
                ? new VolatilityPaths(asset, driver)
                : new CorrelationPaths((CorrelationBlock) block, driver);
    }
}
