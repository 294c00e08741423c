package dev.ballast.path.internal;

import dev.ballast.mlmc.internal.Probed;
import dev.ballast.model.internal.Dynamics;
import dev.ballast.scheme.internal.Discretisation;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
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
        /** The places of the variants that have a weight. */
        List<Integer> used() {
            return IntStream.range(0, weights.size())
                    .filter(v -> weights.get(v) != 0)
                    .boxed()
                    .toList();
        }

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
        double[] gains = new double[outputs()];
        for (int source = 0; source < sources(); source++) {
            int own = source;
            List<? extends Set<?>> jumps = variants.stream()
                    .map(variant -> variants.size() > 1 ? variant.functional().jumps(own) : Set.of())
                    .toList();
            for (int row = 0; row < rows.size(); row++) {
                gains[row * sources() + source] = mayStraddleJump(rows.get(row).used(), jumps)
                        ? rows.get(row).gainAcrossJump()
                        : rows.get(row).gain();
            }
        }
        return gains;
    }

    private boolean mayStraddleJump(List<Integer> used, List<? extends Set<?>> jumps) {
        Dynamics first = variants.get(used.get(0)).scheme().dynamics();
        boolean haveSamePaths = used.stream()
                .map(variants::get)
                .allMatch(variant ->
                        variant.elapsed() == 0 && variant.scheme().dynamics().equals(first));
        return used.stream().map(jumps::get).distinct().count() > 1
                || (!jumps.get(used.get(0)).isEmpty() && !haveSamePaths);
    }

    /** For each variant that some of these outputs and probes need, the outputs of its functional that they need. */
    SortedMap<Integer, Set<Integer>> needs(List<Integer> wanted, List<Watched> probes) {
        SortedMap<Integer, Set<Integer>> needs = new TreeMap<>();
        List<List<Integer>> used = rows.stream().map(Row::used).toList();
        int outputs = outputs();
        int sources = sources();
        for (int output : wanted) {
            if (output < outputs) {
                used.get(output / sources)
                        .forEach(variant -> needs.computeIfAbsent(variant, key -> new LinkedHashSet<>())
                                .add(output % sources));
            } else {
                needs.computeIfAbsent(probes.get(output - outputs).variant(), key -> new LinkedHashSet<>());
            }
        }
        return needs;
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

    /** The probes of each row's first variant and of its last. The variants in between are moved by less, and need none of their own. */
    List<Watched> probes() {
        List<Watched> all = new ArrayList<>();
        double[] gains = gains();
        for (int row = 0; row < rows.size(); row++) {
            List<Integer> used = rows.get(row).used();
            for (int variant : new TreeSet<>(List.of(used.get(0), used.get(used.size() - 1)))) {
                List<Probed.Probe> own = variants.get(variant).functional().probes();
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
