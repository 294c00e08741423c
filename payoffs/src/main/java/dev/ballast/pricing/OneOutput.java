package dev.ballast.pricing;

import dev.ballast.mlmc.Batch;
import dev.ballast.mlmc.LevelSampler;
import dev.ballast.mlmc.Prior;
import dev.ballast.mlmc.Tally;
import java.io.Serializable;
import java.util.Collections;
import java.util.List;
import java.util.OptionalInt;

/** One of a sampler's outputs, as a sampler of its own. */
record OneOutput(LevelSampler all, int output) implements LevelSampler, Serializable {
    @Override
    public List<Prior> priors() {
        return List.of(all.priors().get(output));
    }

    @Override
    public long steps(int level) {
        return all.steps(level);
    }

    @Override
    public OptionalInt finestLevel() {
        return all.finestLevel();
    }

    @Override
    public double work(int level, boolean coupled) {
        return all.work(level, coupled);
    }

    @Override
    public boolean isQuasiRandom() {
        return all.isQuasiRandom();
    }

    @Override
    public List<Tally> sample(Batch batch) {
        return all.sample(new Batch(
                batch.seed(),
                batch.level(),
                batch.coupled(),
                batch.number(),
                batch.samples(),
                Collections.nCopies(batch.outputs().size(), output)));
    }
}
