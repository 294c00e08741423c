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
import java.util.stream.IntStream;

/**
 * Weighted sums of variants that have the same noises and the same number of outputs. Each row of weights gives an
 * output for each of theirs: all those of the first row, then those of the second.
 */
public record Combination(List<Variant> variants, List<Row> rows) implements Serializable {
    /**
     * A weight for each variant.
     *
     * @param gain about how many times as wide as one variant's the range of the sum is, if no jump separates the variants
     */
    public record Row(List<Double> weights, double gain) implements Serializable {
        /** The gain if a path can fall on one side of a jump in some variants, and on the other side in the rest. */
        public double gainAcrossJump() {
            return Math.max(gain, weights.stream().mapToDouble(Math::abs).sum() / 2);
        }
    }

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

    /** How many times as large as one variant's an outcome of each output can be. With step h, a jump J gives an outcome of J/h. */
    double[] gains() {
        boolean[] mayStraddle = new boolean[sources()];
        for (int source = 0; source < mayStraddle.length && variants.size() > 1; source++) {
            mayStraddle[source] = mayStraddleJump(source);
        }
        return IntStream.range(0, outputs())
                .mapToDouble(output -> mayStraddle[source(output)]
                        ? rowOf(output).gainAcrossJump()
                        : rowOf(output).gain())
                .toArray();
    }

    private boolean mayStraddleJump(int source) {
        List<? extends Set<?>> jumps = variants.stream()
                .map(variant -> variant.functional().jumps(source))
                .distinct()
                .toList();
        boolean haveSamePaths = variants.stream()
                .allMatch(variant -> variant.elapsed() == 0
                        && variant.scheme()
                                .dynamics()
                                .equals(variants.get(0).scheme().dynamics()));
        return jumps.size() > 1 || (!jumps.get(0).isEmpty() && !haveSamePaths);
    }

    boolean anyOutput(Predicate<PathFunctional.Output> condition) {
        return variants.stream()
                .flatMap(variant -> variant.functional().outputs().stream())
                .anyMatch(condition);
    }

    /**
     * Whether corrections use an antithetic twin. They cannot if a payoff looks inside the steps: a coarse step's bridge is
     * coupled to the fine path, and cannot be coupled to the twin as well.
     */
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

    /** The probes of the first variant and of the last. The variants in between are moved by less, and need none of their own. */
    List<Watched> probes() {
        List<Watched> all = new ArrayList<>();
        double[] gains = gains();
        for (int variant : new TreeSet<>(List.of(0, variants.size() - 1))) {
            List<Probed.Probe> own = variants.get(variant).functional().probes();
            for (int row = 0; row < rows.size(); row++) {
                for (int i = 0; i < own.size(); i++) {
                    Probed.Probe probe = own.get(i);
                    int output = row * sources() + probe.output();
                    all.add(new Watched(variant, i, new Probed.Probe(output, gains[output] * probe.size())));
                }
            }
        }
        return all;
    }
}
