package dev.ballast.pricing.risk.internal;

import com.google.common.collect.Maps;
import com.google.common.collect.Streams;
import dev.ballast.mlmc.Estimate;
import dev.ballast.path.internal.Combination;
import dev.ballast.pricing.portfolio.internal.Group;
import dev.ballast.pricing.portfolio.internal.SimulationMethod;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.IntStream;

/** Several differences as the outputs of one run. They share its noise, its pilot and its audit, and any worlds that they have in common. */
final class JointRun {
    private final List<Difference> differences;
    private final PriceDifference all;

    /** For each difference, the places of its rows among all. Delta and gamma have the same ones. */
    private final List<List<Integer>> rowsOf = new ArrayList<>();

    JointRun(List<Difference> differences) {
        this.differences = differences;
        Set<Shift.World> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        List<Shift.World> worlds = differences.stream()
                .flatMap(own -> own.contrast().worlds().stream())
                .filter(seen::add)
                .toList();
        Map<Combination.Row, Integer> places = new LinkedHashMap<>();
        for (Difference difference : differences) {
            rowsOf.add(difference.contrast().rows().stream()
                    .map(row -> places.computeIfAbsent(
                            spread(row, difference.contrast().worlds(), worlds), key -> places.size()))
                    .toList());
        }
        this.all = new PriceDifference(worlds, List.copyOf(places.keySet()));
    }

    @SuppressWarnings("ReferenceEquality") // Each world is made once, and comparing two would compare their models.
    private static Combination.Row spread(Combination.Row row, List<Shift.World> own, List<Shift.World> all) {
        return new Combination.Row(
                all.stream()
                        .map(world -> IntStream.range(0, own.size())
                                .filter(k -> own.get(k) == world)
                                .mapToDouble(row.weights()::get)
                                .sum())
                        .toList(),
                row.gain());
    }

    /** For each place in the portfolio, and any total, the estimates of each difference's rows. */
    Map<Integer, List<List<Estimate>>> simulate(
            Group group,
            List<Integer> members,
            SimulationMethod method,
            double longestStep,
            MovedClaims claims,
            Aims aims) {
        Map<Integer, List<Estimate>> sums =
                all.simulate(group, members, method, OptionalDouble.of(longestStep), claims, (sampler, tolerances) -> {
                    int sources = tolerances.length;
                    List<Aims.Greek> greeks = new ArrayList<>();
                    for (int source = 0; source < sources; source++) {
                        int own = source;
                        boolean leads = group.total().isEmpty() || source == sources - 1;
                        Streams.forEachPair(
                                differences.stream(),
                                rowsOf.stream(),
                                (difference, rows) -> greeks.add(new Aims.Greek(
                                        difference,
                                        rows.stream()
                                                .map(row -> row * sources + own)
                                                .toList(),
                                        tolerances[own],
                                        leads)));
                    }
                    return aims.run(
                            aims.runs().stages(group, sampler),
                            greeks,
                            sources * all.rows().size(),
                            group.settings().fixed().isPresent());
                });
        return Maps.transformValues(
                sums,
                own -> rowsOf.stream()
                        .map(rows -> rows.stream().map(own::get).toList())
                        .toList());
    }
}
