package dev.ballast.study;

import dev.ballast.algebra.internal.Cancellation;
import dev.ballast.mlmc.Batch;
import dev.ballast.mlmc.LevelSampler;
import dev.ballast.mlmc.Prior;
import dev.ballast.mlmc.Tally;
import dev.ballast.mlmc.internal.Probed;
import dev.ballast.model.Model;
import dev.ballast.model.internal.Rows;
import dev.ballast.path.internal.PathSampler;
import dev.ballast.random.Simd;
import dev.ballast.random.internal.NormalStream;
import dev.ballast.scheme.internal.Discretisation;
import dev.ballast.scheme.internal.Increments;
import dev.ballast.scheme.internal.ModelStepper;
import dev.ballast.scheme.internal.SchemeChoice;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/** The squared distance from a path to a much finer one on the same noise: at each of some dates, then its maximum. If lifted, the state is (X, Y) as the scheme carries it. */
record ErrorSampler(Model model, SchemeChoice scheme, double horizon, boolean isLifted, long leastSteps)
        implements LevelSampler, Probed, Serializable {
    static final int DATES = 8;
    private static final int REFINEMENT = 16;
    private static final long LEAST_STEPS = 32;
    private static final long PURPOSE = 7;

    ErrorSampler(Model model, SchemeChoice scheme, double horizon, boolean isLifted) {
        this(
                model,
                scheme,
                horizon,
                isLifted,
                Math.max(LEAST_STEPS, PathSampler.stableSteps(scheme.on(model), horizon)));
    }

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
        Discretisation applied = scheme.on(model);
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
        double[][] gap = NormalStream.rows(applied.dynamics().dimension() + (isLifted ? 1 : 0));
        double[][] truth = NormalStream.rows(gap.length);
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
            observe(path, gap);
            observe(reference, truth);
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

    private void observe(ModelStepper path, double[][] rows) {
        if (isLifted) {
            path.observeLifted(Arrays.copyOf(rows, rows.length - 1), rows[rows.length - 1]);
        } else {
            path.observe(rows);
        }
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
