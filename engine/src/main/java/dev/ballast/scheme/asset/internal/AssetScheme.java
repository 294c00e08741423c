package dev.ballast.scheme.asset.internal;

import dev.ballast.model.internal.Block;
import dev.ballast.model.internal.CorrelationBlock;
import dev.ballast.model.internal.VolatilityBlock;
import dev.ballast.scheme.Convergence;
import dev.ballast.scheme.internal.BlockScheme;
import dev.ballast.scheme.internal.Scheme;
import dev.ballast.scheme.internal.Stepper;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * A scheme for assets on top of the one for the factor that drives them, which is their block's last part.
 *
 * @param feedback the inverse of the longest step on which the asset's exponential of the next variance has a second moment
 */
public record AssetScheme(Block block, BlockScheme driver, double feedback, Supplier<Stepper> steppers)
        implements BlockScheme {
    /** The factor that drives a block's assets; or the block itself, if this class has no step for it. */
    public static Block driver(Block block) {
        if (block instanceof VolatilityBlock asset) {
            return asset.variance();
        }
        return block instanceof CorrelationBlock assets ? assets.correlation() : block;
    }

    /** What a scheme offers for a block's {@link #driver(Block)}, with the assets' step on top. */
    public static Scheme.Offer extend(Scheme scheme, Block block) {
        Scheme.Offer offer = scheme.on(driver(block));
        return offer instanceof Scheme.Steps own
                ? new Scheme.Steps(
                        own.isEfficient(), () -> on(block, own.steps().get()))
                : offer;
    }

    private static BlockScheme on(Block block, BlockScheme driver) {
        if (block instanceof VolatilityBlock asset) {
            double feedback = Math.max(0.5, 4 * asset.rho()) * asset.sigma();
            return new AssetScheme(block, driver, feedback, () -> new VolatilityPaths(asset, driver));
        }
        return block instanceof CorrelationBlock assets
                ? new AssetScheme(block, driver, 0, () -> new CorrelationPaths(assets, driver))
                : driver;
    }

    @Override
    public int noises() {
        return block.noises() - 1 + driver.noises();
    }

    @Override
    public boolean sumsIncrements() {
        return driver.sumsIncrements();
    }

    @Override
    public double longestStep(double horizon) {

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
        return steppers.get();
    }
}
