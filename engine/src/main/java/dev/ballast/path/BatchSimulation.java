package dev.ballast.path;

import dev.ballast.mlmc.Batch;
import dev.ballast.mlmc.Tally;
import dev.ballast.model.internal.Rows;
import dev.ballast.random.NormalStream;
import dev.ballast.random.Simd;
import dev.ballast.scheme.Discretisation;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Simulates one batch, a row of paths at a time. A coarse path is driven by the sums of the fine path's increments. */
final class BatchSimulation {
    private static final long BROWNIAN_MOTION = 0;
    private static final long EXCURSIONS = 1;

    private final Batch batch;
    private final long steps;
    private final Noise noise;
    private final StepPair pair;
    private final Walker fine;
    private final @Nullable Walker coarse;
    private final double[] differences = new double[NormalStream.WIDTH];

    BatchSimulation(Discretisation scheme, TimeGrid grid, PathFunctional functional, Simd simd, Batch batch) {
        this.batch = batch;
        this.steps = grid.steps(batch.level());
        this.noise = NormalStream.of(simd, batch.key(BROWNIAN_MOTION))::fill;
        this.pair = new StepPair(scheme.dynamics().noises(), () -> NormalStream.of(simd, batch.key(EXCURSIONS)));
        this.fine =
                new Walker(scheme, grid, batch.level(), functional.newObserver(batch.outputs()), pair.interior(false));
        this.coarse = batch.coupled()
                ? new Walker(
                        scheme, grid, batch.level() - 1, functional.newObserver(batch.outputs()), pair.interior(true))
                : null;
    }

    List<Tally> run() {
        List<Tally> tallies =
                new ArrayList<>(Collections.nCopies(batch.outputs().size(), Tally.EMPTY));
        for (int done = 0; done < batch.samples(); done += NormalStream.WIDTH) {
            noise.startPaths();
            if (coarse == null) {
                walkAlone();
            } else {
                walkCoupled(coarse);
            }
            int paths = Math.min(NormalStream.WIDTH, batch.samples() - done);
            for (int i = 0; i < tallies.size(); i++) {
                tallies.set(i, tallies.get(i).plus(tally(batch.outputs().get(i), paths)));
            }
        }
        return tallies;
    }

    private void walkAlone() {
        fine.start();
        for (long step = 0; step < steps; step++) {
            fine.advance(pair.draw(0, noise));
        }
    }

    private void walkCoupled(Walker coarse) {
        fine.start();
        coarse.start();
        for (long step = 0; step < steps; step += 2) {
            double first = fine.advance(pair.draw(0, noise));
            double second = fine.advance(pair.draw(1, noise));
            coarse.advance(pair.join(first, second));
        }
    }

    private Tally tally(int output, int paths) {
        double[] values = fine.observer().value(output);
        Tally tally;
        if (coarse == null) {
            tally = Tally.of(values, paths);
        } else {
            Rows.combine(differences, 1, values, -1, coarse.observer().value(output));
            tally = Tally.of(differences, values, paths);
        }
        if (tally.isFinite()) {
            return tally;
        }
        Walker culprit = coarse != null && Tally.of(values, paths).isFinite() ? coarse : fine;
        return Tally.failed(culprit.observer().explainFailure(output));
    }
}
