package dev.ballast.study;

import dev.ballast.algebra.internal.Cancellation;
import dev.ballast.mlmc.Batch;
import dev.ballast.mlmc.LevelSampler;
import dev.ballast.mlmc.Prior;
import dev.ballast.mlmc.Tally;
import dev.ballast.mlmc.internal.Probed;
import dev.ballast.model.Model;
import dev.ballast.model.internal.Rows;
import dev.ballast.random.Simd;
import dev.ballast.random.internal.NormalStream;
import dev.ballast.scheme.catalogue.internal.Schemes;
import dev.ballast.scheme.internal.Discretisation;
import dev.ballast.scheme.internal.Increments;
import dev.ballast.scheme.internal.ModelStepper;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** The squared distance from a path to a much finer one on the same noise: at each of some dates, then its maximum. */
record ErrorSampler(Model model, String scheme, double horizon, long leastSteps)
        implements LevelSampler, Probed, Serializable {
    static final int DATES = 8;
    private static final int REFINEMENT = 16;
    private static final long PURPOSE = 7;

    @Override
    public List<Prior> priors() {
        return Collections.nCopies(DATES + 1, Prior.of(1, 1));
    }

    @Override
    public long steps(int level) {
        return leastSteps << level;
    }

    @Override
    public double work(int level, boolean coupled) {
        return (1.0 + REFINEMENT) * steps(level);
    }

    @Override
    public List<Tally> sample(Batch batch) {
        Discretisation applied = Schemes.named(scheme).on(model);
        NormalStream stream = NormalStream.of(Simd.AUTO, batch.key(PURPOSE));
        List<Tally> tallies = new ArrayList<>(Collections.nCopies(DATES + 1, Tally.EMPTY));
        for (int done = 0; done < batch.samples(); done += NormalStream.WIDTH) {
            double[][] errors = walk(applied, steps(batch.level()), stream);
            for (int k = 0; k <= DATES; k++) {
                tallies.set(
                        k,
                        tallies.get(k).plus(Tally.of(errors[k], Math.min(NormalStream.WIDTH, batch.samples() - done))));
            }
        }
        return batch.outputs().stream().map(tallies::get).toList();
    }

    private double[][] walk(Discretisation applied, long steps, NormalStream stream) {
        ModelStepper path = applied.newStepper();
        ModelStepper reference = applied.newStepper();
        path.reset();
        reference.reset();
        double[][] normals = NormalStream.rows(applied.noises());
        double[][] second = NormalStream.rows(normals.length);
        double[][] sum = NormalStream.rows(normals.length);
        double[][] gap = NormalStream.rows(applied.dynamics().dimension());
        double[][] truth = NormalStream.rows(applied.dynamics().dimension());
        double[][] errors = NormalStream.rows(DATES + 1);
        for (long step = 0; step < steps; step++) {
            Cancellation.checkAt(step);
            if (applied.sumsIncrements()) {
                for (int part = 0; part < REFINEMENT; part++) {
                    stream.fill(normals);
                    reference.advance(horizon / steps / REFINEMENT, normals);
                    Increments.sum(sum, normals, part / (part + 1.0), sum);
                }
                path.advance(horizon / steps, sum);
            } else {
                // Such a scheme is coupled only to the next level.
                stream.fill(normals);
                stream.fill(second);
                reference.advance(horizon / steps / 2, normals);
                reference.advance(horizon / steps / 2, second);
                path.advanceCoarse(horizon / steps, Increments.sum(normals, second, 0.5, sum));
            }
            path.arriveAt(horizon * (step + 1) / steps);
            reference.arriveAt(horizon * (step + 1) / steps);
            path.observe(gap);
            reference.observe(truth);
            for (int k = 0; k < gap.length; k++) {
                Rows.add(gap[k], -1, truth[k]);
            }
            // Each step overwrites the row of the date that it leads up to.
            double[] squared = errors[(int) (step * DATES / steps)];
            Rows.dot(squared, gap, gap);
            Rows.max(errors[DATES], errors[DATES], squared);
        }
        return errors;
    }

    @Override
    public List<Probe> probes() {
        return List.of();
    }

    @Override
    public List<Outlook> outlooks() {
        return List.of();
    }
}
