package dev.ballast.path.internal;

import dev.ballast.mlmc.internal.Probed;
import dev.ballast.scheme.internal.Discretisation;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;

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
                .mapToInt(variant -> variant.scheme().noises())
                .max()
                .orElseThrow();
    }

    /** The times before a horizon at which some variant's parameters change. */
    Set<Double> changes(double horizon) {
        return variants.stream()
                .filter(variant -> variant.elapsed() == 0)
                .flatMap(variant -> variant.scheme().dynamics().changes(horizon).stream())
                .collect(Collectors.toSet());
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

    /** A coarse step's bridge, or its chance of a jump, follows the fine path, and so cannot follow its twin too. */
    boolean hasTwin() {
        return variants.stream().allMatch(variant -> variant.scheme().gainsFromTwin())
                && !anyOutput(output ->
                        output.regularity().isOfWholePath() || (output.skipsLastStep() && output.readsThroughout()));
    }

    boolean sumsIncrements() {
        return variants.stream().allMatch(variant -> variant.scheme().sumsIncrements());
    }

    /** Whether a grid that has every date leaves no bias. */
    boolean isExactOnDates() {
        return variants.stream().allMatch(variant -> variant.scheme().isExact())
                && !anyOutput(PathFunctional.Output::looksInsideSteps);
    }

    int outputs() {
        return rows.size() * sources();
    }

    /** A probe of a variant's functional, for one output of the combination. */
    record Watched(int variant, int index, Probed.Probe probe) implements Serializable {}

    /** Those of the first variant and of the last, between which any others lie. */
    List<Watched> probes() {
        List<Watched> all = new ArrayList<>();
        for (int variant : new TreeSet<>(List.of(0, variants.size() - 1))) {
            List<Probed.Probe> own = variants.get(variant).functional().probes();
            for (int row = 0; row < rows.size(); row++) {
                for (int i = 0; i < own.size(); i++) {
                    Probed.Probe probe = own.get(i);
                    all.add(new Watched(
                            variant,
                            i,
                            new Probed.Probe(
                                    row * sources() + probe.output(),
                                    rows.get(row).gain() * probe.size())));
                }
            }
        }
        return all;
    }
}
