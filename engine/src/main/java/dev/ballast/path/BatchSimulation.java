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

    private final Batch batch;
    private final long steps;
    private final NormalStream normals;
    private final double[][] first;
    private final double[][] second;
    private final Walker fine;
    private final @Nullable Walker coarse;
    private final double[] differences = new double[NormalStream.WIDTH];

    BatchSimulation(Discretisation scheme, TimeGrid grid, PathFunctional functional, Simd simd, Batch batch) {
        this.batch = batch;
        this.steps = grid.steps(batch.level());
        this.normals = NormalStream.of(simd, batch.key(BROWNIAN_MOTION));
        this.first = NormalStream.rows(scheme.dynamics().noises());
        this.second = NormalStream.rows(batch.coupled() ? first.length : 0);
        this.fine = new Walker(scheme, grid, batch.level(), functional.newObserver(batch.outputs()));
        this.coarse = batch.coupled()
                ? new Walker(scheme, grid, batch.level() - 1, functional.newObserver(batch.outputs()))
                : null;
    }

    List<Tally> run() {
        List<Tally> tallies =
                new ArrayList<>(Collections.nCopies(batch.outputs().size(), Tally.EMPTY));
        for (int done = 0; done < batch.samples(); done += NormalStream.WIDTH) {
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
            normals.fill(first);
            fine.advance(first);
        }
    }

    private void walkCoupled(Walker coarse) {
        fine.start();
        coarse.start();
        for (long step = 0; step < steps; step += 2) {
            normals.fill(first);
            double firstStep = fine.advance(first);
            normals.fill(second);
            double bothSteps = firstStep + fine.advance(second);
            double share = bothSteps > 0 ? firstStep / bothSteps : 0.5;
            for (int k = 0; k < first.length; k++) {
                Rows.combine(first[k], Math.sqrt(share), first[k], Math.sqrt(1 - share), second[k]);
            }
            coarse.advance(first);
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
