package dev.ballast.mlmc;

import java.util.Collections;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * The further samples that each output wishes on each rung. Outputs share paths, so the work on a rung is that of its
 * largest wish.
 */
final class Demand {
    private final SortedMap<Rung, SortedMap<Integer, Double>> wishes = new TreeMap<>();

    void add(Rung rung, int output, double samples) {
        if (samples > 0) {
            wishes.computeIfAbsent(rung, key -> new TreeMap<>()).merge(output, samples, Math::max);
        }
    }

    void addAll(Demand other, double scale) {
        other.wishes.forEach(
                (rung, outputs) -> outputs.forEach((output, samples) -> add(rung, output, scale * samples)));
    }

    /** The samples that these allocations plan, less those already taken. */
    static Demand toComplete(Map<Integer, Allocation> allocations) {
        Demand demand = new Demand();
        allocations.forEach((output, allocation) -> allocation
                .samples()
                .forEach((rung, samples) ->
                        demand.add(rung, output, samples - allocation.evidence().samples(rung))));
        return demand;
    }

    SortedMap<Rung, SortedMap<Integer, Double>> wishes() {
        return wishes;
    }

    double work(Costs costs) {
        return wishes.entrySet().stream()
                .mapToDouble(entry -> costs.work(entry.getKey())
                        * Collections.max(entry.getValue().values()))
                .sum();
    }
}
