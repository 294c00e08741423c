package dev.ballast.path.internal;

import static java.util.Objects.requireNonNull;

import dev.ballast.algebra.internal.Cancellation;
import dev.ballast.mlmc.Batch;
import dev.ballast.mlmc.Tally;
import dev.ballast.model.internal.Rows;
import dev.ballast.random.Simd;
import dev.ballast.random.internal.NormalStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Simulates one batch, a row of paths at a time. A coarse path is driven by the sums of the fine path's increments. An
 * antithetic twin, if there is one, has the same sums with the two halves of each coarse step swapped, and is averaged with the
 * fine path.
 */
final class BatchSimulation {

    /** The number of the random stream for the extremes of bridges. */
    private static final long EXCURSIONS = 1;

    private final Combination combination;
    private final List<Combination.Watched> probes;
    private final SortedMap<Integer, Set<Integer>> needs;
    private final Batch batch;
    private final long steps;
    private final int refinement;
    private final Noise noise;
    private final StepPair pair;
    private final VariantPaths fine;
    private final @Nullable VariantPaths coarse;
    private final @Nullable VariantPaths twin;
    private final boolean mirrorsLastStep;
    private final double[] values = new double[NormalStream.WIDTH];
    private final double[] differences = new double[NormalStream.WIDTH];

    /** The probes' tallies on this row of paths, by variant and index. Several outputs may watch the same one. */
    private final Map<List<Integer>, Tally> probed = new HashMap<>();

    /** Counts steps and tallies, so that a request to stop is checked whichever of them takes the time. */
    private long turns;

    BatchSimulation(
            Combination combination,
            List<Combination.Watched> probes,
            TimeGrid grid,
            Simd simd,
            Batch batch,
            Noise noise) {
        this.probes = probes;
        this.combination = combination;
        this.batch = batch;
        this.needs = combination.needs(batch.outputs(), probes);
        this.steps = grid.steps(batch.level());
        this.refinement = grid.refinement();
        this.noise = noise;
        this.pair = new StepPair(
                combination.noises(), combination.sumsIncrements(), () -> NormalStream.of(simd, batch.key(EXCURSIONS)));
        List<Variant> variants = combination.variants();

        this.fine = new VariantPaths(
                variants, needs.keySet(), grid, batch.level(), this::newObserver, pair.interior(false));
        this.coarse = batch.coupled()
                ? new VariantPaths(
                        variants, needs.keySet(), grid, batch.level() - 1, this::newObserver, pair.interior(true))
                : null;
        this.twin = batch.coupled() && combination.hasTwin() && refinement == 2
                ? new VariantPaths(
                        variants, needs.keySet(), grid, batch.level(), this::newObserver, pair.interior(false))
                : null;
        this.mirrorsLastStep = !combination.anyOutput(PathFunctional.Output::skipsLastStep);
    }

    private PathObserver newObserver(int variant) {
        int outputs = combination.outputs();
        return combination
                .variants()
                .get(variant)
                .functional()
                .newObserver(
                        List.copyOf(requireNonNull(needs.get(variant))),
                        batch.outputs().stream()
                                .filter(output -> output >= outputs)
                                .map(output -> probes.get(output - outputs))
                                .filter(probe -> probe.variant() == variant)
                                .map(Combination.Watched::index)
                                .distinct()
                                .toList());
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
            probed.clear();
            for (int i = 0; i < tallies.size(); i++) {
                Cancellation.checkAt(turns++);
                tallies.set(i, tallies.get(i).plus(tally(batch.outputs().get(i), paths)));
            }
        }
        return tallies;
    }

    private void walkAlone() {
        fine.start();
        for (long step = 0; step < steps && !fine.haveEnded(); step++) {
            Cancellation.checkAt(turns++);
            fine.advance(pair.draw(0, noise));
        }
    }

    private void walkCoupled(VariantPaths coarse) {
        fine.start();
        coarse.start();
        if (twin != null) {
            twin.start();
        }
        for (long step = 0; step < steps && !coarse.haveEnded(); step += refinement) {
            Cancellation.checkAt(turns++);
            double first = fine.advance(pair.draw(0, noise));
            // With more than two steps to a coarse one, all but the last count as its first half.
            for (int more = 2; more < refinement; more++) {
                double next = fine.advance(pair.draw(1, noise));
                pair.addToFirst(first / (first + next));
                first += next;
            }
            double second = fine.advance(pair.draw(1, noise));
            coarse.advanceCoarse(pair.join(first, second));
            for (int half = 0; twin != null && half < 2; half++) {
                twin.advance(mirrorsLastStep || step + 2 < steps ? pair.mirrored(half) : pair.drawn(half));
            }
        }
    }

    private Tally tally(int output, int paths) {
        if (output >= combination.outputs()) {
            Combination.Watched probe = probes.get(output - combination.outputs());
            return probed.computeIfAbsent(List.of(probe.variant(), probe.index()), key -> {
                fine.observer(probe.variant())
                        .probe(probe.index(), requireNonNull(coarse).observer(probe.variant()), values, differences);
                return Tally.of(differences, values, paths);
            });
        }
        List<Double> weights = combination.rowOf(output).weights();
        int source = combination.source(output);
        Arrays.fill(values, 0);
        fine.addValues(values, 1, weights, source);
        Tally tally;
        if (coarse == null) {
            tally = Tally.of(values, paths);
        } else {
            Rows.affine(differences, 0, twin == null ? 1 : 0.5, values);
            if (twin != null) {
                twin.addValues(differences, 0.5, weights, source);
            }
            coarse.addValues(differences, -1, weights, source);
            tally = Tally.of(differences, values, paths);
        }
        return tally.isFinite()
                ? tally
                : Tally.failed(Stream.of(fine, twin, coarse)
                        .filter(Objects::nonNull)
                        .flatMap(side -> side.failure(combination.rowOf(output), source).stream())
                        .findFirst()
                        .orElse("some samples pass 1e75"));
    }
}
