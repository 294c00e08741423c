package dev.ballast.mlmc;

import static dev.ballast.refusal.RefusalException.require;

import dev.ballast.mlmc.internal.Probed;

/**
 * The unit of work and the sizes of batches. The controller scales a sampler's work so that one step on level 0 costs
 * 1, which makes its thresholds independent of the sampler's unit.
 *
 * @param unit the sampler's work for one step on level 0
 * @param grain samples are taken in multiples of this number, or of a smaller one where steps are expensive
 * @param mostLevel the finest that a sum may end on
 * @param isOwn whether the sampler is a user's own, and not a built-in one that simulates whole rows of paths
 */
record Sizing(double unit, int grain, int mostBatchSamples, boolean isOwn, int mostLevel) {
    /** The default grain: the number of paths that the kernel advances together. */
    static final int ROW = 256;

    /** The smallest grain on expensive levels: the fewest samples that give a rough variance and kurtosis. */
    private static final int LEAST_GRAIN = 4;

    /** A base level starts with this many grains. Its samples are the cheapest, and usually carry the most variance. */
    static final int BASE_GRAINS = 4;

    /** Bounds a batch's memory: an array of this many doubles takes half a megabyte. */
    private static final int MOST_BATCH_SAMPLES = 1 << 16;

    /**
     * The grain shrinks until the pilot takes at most this share of a work limit, to leave most for planned samples.
     */
    private static final double MOST_PILOT_SHARE = 0.25;

    /**
     * The grain shrinks on a level whose work per fine step is above this. A usual correction costs 1.5 per fine step,
     * or 2 at most, and so keeps the full grain.
     */
    private static final double USUAL_WORK_PER_STEP = 2.5;

    static Sizing of(LevelSampler sampler, Controller.Settings settings) {
        boolean isOwn = !(sampler instanceof Probed);
        double unit = isOwn ? sampler.work(0, false) / sampler.steps(0) : 1;
        require(unit > 0 && Double.isFinite(unit), "the steps and the work of level 0 must be above 0");
        Sizing sizing = new Sizing(
                unit,
                settings.pilot.orElse(ROW),
                settings.batchSize.orElse(MOST_BATCH_SAMPLES),
                isOwn,
                settings.mostLevel);
        boolean mayShrink = isOwn && settings.pilot.isEmpty() && settings.maxWork.isPresent();
        double mostPilotWork = settings.maxWork.orElse(0) / unit * MOST_PILOT_SHARE;
        while (mayShrink && sizing.grain > LEAST_GRAIN && sizing.pilotWork(sampler) > mostPilotWork) {
            sizing = new Sizing(unit, sizing.grain / 2, sizing.mostBatchSamples, true, sizing.mostLevel);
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
                ? (int) Math.min(grain, Math.max(LEAST_GRAIN, Long.highestOneBit((long)
                        (grain * USUAL_WORK_PER_STEP * steps / work))))
                : grain;
    }

    /** The fewest samples on a base level. */
    int leastBase() {
        return BASE_GRAINS * grain;
    }
}
