package dev.ballast.mlmc;

import static dev.ballast.refusal.RefusalException.require;

import dev.ballast.mlmc.internal.Probed;

/**
 * How a sampler's work is counted, and how few samples are worth taking. The controller counts in steps of level 0, so the
 * sampler's own unit changes nothing.
 *
 * @param unit the sampler's work for one such step
 * @param grain samples are taken in multiples of this, or of less on levels whose steps are dear
 * @param isOwn whether the sampler is a user's, and not one that advances rows of paths
 */
record Sizing(double unit, int grain, int mostBatchSamples, boolean isOwn) {
    /** Fills the rows of the path kernel. */
    static final int ROW = 256;

    private static final int LEAST_GRAIN = 4;
    private static final int BASE_GRAINS = 4;
    private static final int MOST_BATCH_SAMPLES = 1 << 16;

    static Sizing of(LevelSampler sampler, Controller.Settings settings) {
        boolean isOwn = !(sampler instanceof Probed);
        double unit = isOwn ? sampler.work(0, false) / sampler.steps(0) : 1;
        require(unit > 0 && Double.isFinite(unit), "the steps and the work of level 0 must be above 0");
        Sizing sizing =
                new Sizing(unit, settings.pilot.orElse(ROW), settings.batchSize.orElse(MOST_BATCH_SAMPLES), isOwn);
        while (isOwn
                && settings.pilot.isEmpty()
                && sizing.grain > LEAST_GRAIN
                && settings.maxWork.isPresent()
                && sizing.pilotWork(sampler) > settings.maxWork.getAsDouble() / unit / 4) {
            sizing = new Sizing(unit, sizing.grain / 2, sizing.mostBatchSamples, true);
        }
        return sizing;
    }

    private double pilotWork(LevelSampler sampler) {
        return Rung.sum(0, Math.min(Ladder.LEAST_DEPTH, sampler.finestLevel().orElse(Ladder.LEAST_DEPTH))).stream()
                .mapToDouble(rung -> leastBase() * work(sampler, rung) * grain(sampler, rung) / grain)
                .sum();
    }

    double work(LevelSampler sampler, Rung rung) {
        return sampler.work(rung.level(), rung.coupled()) / unit;
    }

    int grain(LevelSampler sampler, Rung rung) {
        return grain((double) sampler.steps(rung.level()), work(sampler, rung));
    }

    int grain(double steps, double work) {
        return isOwn
                ? (int) Math.min(grain, Math.max(LEAST_GRAIN, Long.highestOneBit((long) (grain * 2.5 * steps / work))))
                : grain;
    }

    /** The samples with which a base level stands on its own. */
    int leastBase() {
        return BASE_GRAINS * grain;
    }
}
