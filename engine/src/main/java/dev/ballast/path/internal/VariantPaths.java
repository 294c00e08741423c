package dev.ballast.path.internal;

import static java.util.Objects.requireNonNull;

import dev.ballast.mlmc.Tally;
import dev.ballast.model.internal.Rows;
import dev.ballast.random.internal.NormalStream;
import dev.ballast.scheme.internal.Increments;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntFunction;

/** The fine, the twin or the coarse paths of a batch: a walker for each variant. */
final class VariantPaths {
    /** By the variants' places. Only those that the batch needs are here. */
    private final SortedMap<Integer, Walker> byVariant = new TreeMap<>();

    private final Walker[] walkers;

    VariantPaths(
            List<Variant> variants,
            Set<Integer> needed,
            TimeGrid grid,
            int level,
            IntFunction<PathObserver> observers,
            StepInterior interior) {
        needed.forEach(v -> byVariant.put(v, new Walker(variants.get(v), grid, level, observers.apply(v), interior)));
        walkers = byVariant.values().toArray(Walker[]::new);
    }

    PathObserver observer(int variant) {
        return requireNonNull(byVariant.get(variant)).observer();
    }

    void start() {
        start(List.of());
    }

    /** Each variant from its states, if any are given. */
    void start(List<double[][]> states) {
        for (int v = 0; v < walkers.length; v++) {
            walkers[v].start(states.isEmpty() ? null : states.get(v));
        }
    }

    /**
     * Takes a step of every variant, and returns the last one's length. Callers use only the ratio of two halves of a coarse
     * step, which is the same in every variant.
     */
    double advance(double[][] normals) {
        double h = 0;
        for (Walker walker : walkers) {
            h = walker.advance(normals);
        }
        return h;
    }

    boolean haveEnded() {
        for (Walker walker : walkers) {
            if (!walker.hasEnded()) {
                return false;
            }
        }
        return true;
    }

    void advanceCoarse(Increments fine) {
        for (Walker walker : walkers) {
            walker.advanceCoarse(fine);
        }
    }

    /** Adds scale × Σ weight × the output on each variant. */
    void addValues(double[] sum, double scale, List<Double> weights, int output) {
        for (int v = 0; v < weights.size(); v++) {
            if (weights.get(v) != 0) {
                Rows.add(sum, scale * weights.get(v), observer(v).value(output));
            }
        }
    }

    Optional<String> failure(Combination.Row row, int output) {
        return row.used().stream()
                .map(this::observer)
                .filter(observer ->
                        !Tally.of(observer.value(output), NormalStream.WIDTH).isFinite())
                .findFirst()
                .map(observer -> observer.explainFailure(output));
    }
}
