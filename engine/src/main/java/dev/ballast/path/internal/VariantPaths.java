package dev.ballast.path.internal;

import dev.ballast.mlmc.Tally;
import dev.ballast.model.internal.Rows;
import dev.ballast.random.internal.NormalStream;
import dev.ballast.scheme.internal.Increments;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** The fine, the twin or the coarse paths of a batch: a walker for each variant. */
final class VariantPaths {
    private final Walker[] walkers;

    VariantPaths(
            List<Variant> variants,
            TimeGrid grid,
            int level,
            IntFunction<PathObserver> observers,
            StepInterior interior) {
        walkers = IntStream.range(0, variants.size())
                .mapToObj(v -> new Walker(variants.get(v), grid, level, observers.apply(v), interior))
                .toArray(Walker[]::new);
    }

    PathObserver observer(int variant) {
        return walkers[variant].observer();
    }

    void start() {
        for (Walker walker : walkers) {
            walker.start();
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
        for (int v = 0; v < walkers.length; v++) {
            if (weights.get(v) != 0) {
                Rows.add(sum, scale * weights.get(v), walkers[v].observer().value(output));
            }
        }
    }

    Optional<String> failure(int output) {
        return Arrays.stream(walkers)
                .map(Walker::observer)
                .filter(observer ->
                        !Tally.of(observer.value(output), NormalStream.WIDTH).isFinite())
                .findFirst()
                .map(observer -> observer.explainFailure(output));
    }
}
