package dev.ballast.pricing.run.internal;

import dev.ballast.pricing.portfolio.internal.Group;
import dev.ballast.pricing.portfolio.internal.Portfolio;
import dev.ballast.pricing.portfolio.internal.SimulationMethod;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Finds the groups in which a checkpoint holds a portfolio's samples. Earlier releases had a run for each maturity, and a tighter tolerance may
 * prefer other groups than the stored ones.
 */
public final class StoredGrouping {
    private StoredGrouping() {}

    /** The portfolio as it is, unless the samples of another grouping are stored. */
    public static Portfolio of(Portfolio preferred) {
        if (preferred.settings().store().isEmpty()) {
            return preferred;
        }
        Set<List<Integer>> usual =
                preferred.groups().stream().map(Group::members).collect(Collectors.toSet());
        return Stream.of(Portfolio.Sharing.NEVER, Portfolio.Sharing.ALWAYS)
                .map(preferred::grouped)
                // Groups run in order, so the first that differs tells.
                .filter(other -> other.groups().stream()
                        .filter(group -> !usual.contains(group.members()))
                        .limit(1)
                        .anyMatch(StoredGrouping::isStored))
                .findFirst()
                .orElse(preferred);
    }

    private static boolean isStored(Group group) {
        // A total's aim is no part of a run's name.
        Group named = group.settings().totalTolerance().isPresent() ? group.aimedAt(new Group.Aim(1, 0.5)) : group;
        StoredRuns stored = new StoredRuns(group.settings());
        return SimulationMethod.contenders(group.settings()).stream()
                .anyMatch(method -> stored.hasPrices(named, method));
    }
}
