package dev.ballast.path.internal;

import dev.ballast.scheme.internal.Discretisation;
import java.io.Serializable;
import java.util.List;
import java.util.function.Predicate;

/**
 * Weighted sums of variants that have the same noises and the same number of outputs. Each row of weights gives an
 * output for each of theirs: all those of the first row, then those of the second.
 */
public record Combination(List<Variant> variants, List<Row> rows) implements Serializable {
    /**
     * A weight for each variant.
     *
     * @param gain about how many times as wide as one variant's the range of the sum is
     */
    public record Row(List<Double> weights, double gain) implements Serializable {}
    /** A functional as it is. */
    public static Combination of(Discretisation scheme, PathFunctional functional) {
        return new Combination(List.of(new Variant(scheme, functional, 0)), List.of(new Row(List.of(1.0), 1)));
    }

    int noises() {
        return variants.stream()
                .mapToInt(variant -> variant.scheme().dynamics().noises())
                .max()
                .orElseThrow();
    }

    int sources() {
        return variants.get(0).functional().outputs().size();
    }

    int source(int output) {
        return output % sources();
    }

    Row rowOf(int output) {
        return rows.get(output / sources());
    }

    boolean anyOutput(Predicate<PathFunctional.Output> condition) {
        return variants.stream()
                .flatMap(variant -> variant.functional().outputs().stream())
                .anyMatch(condition);
    }

    /** A coarse step's bridge follows the fine path, and so cannot follow its twin too. */
    boolean hasTwin() {
        return variants.stream().allMatch(variant -> variant.scheme().gainsFromTwin())
                && !anyOutput(output -> output.regularity().isOfWholePath());
    }
}
