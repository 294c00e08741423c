package dev.ballast.pricing.portfolio.internal;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Lists;
import com.google.common.collect.Multiset;
import com.google.common.collect.Sets;
import dev.ballast.claim.internal.Claim;
import dev.ballast.path.internal.PathSampler;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;

/** Sorts claims, by their places in a portfolio, into groups that are read from the same paths. */
final class Grouping {
    /** Bounds a batch's memory: each trade and each date holds a few rows of 2 kB, so a thread needs under about 50 MB. */
    private static final int MOST_TRADES = 2048;

    private static final int MOST_DATES = 4096;

    /** A run of its own costs about as much as this many dates on a shared grid. */
    private static final double DATES_PER_RUN = 64;

    /** A short trade that needs fine steps has them counted up to the longest maturity, so that may be at most this many times its own. */
    private static final double MOST_HORIZON_RATIO = 32;

    private Grouping() {}

    /** Groups of one horizon, in order of it, that can share a grid without making it finer for any of their claims. */
    static List<List<Integer>> byHorizon(SortedMap<Integer, Claim> claims) {
        record Group(SortedSet<Double> dates, List<Integer> members) {}
        SortedMap<Double, List<Group>> byHorizon = new TreeMap<>();
        claims.entrySet().stream()
                .sorted(Comparator.comparingInt(
                        entry -> -entry.getValue().dates().size()))
                .forEachOrdered(entry -> {
                    SortedSet<Double> dates = entry.getValue().dates();
                    List<Group> groups =
                            byHorizon.computeIfAbsent(entry.getValue().horizon(), horizon -> new ArrayList<>());
                    Group group = groups.stream()
                            .filter(other -> dates.isEmpty()
                                    || dates.equals(other.dates())
                                    || (other.dates().size() < PathSampler.FEW_DATES
                                            && Sets.union(dates, other.dates()).size() < PathSampler.FEW_DATES))
                            .findFirst()
                            .orElseGet(() -> new Group(new TreeSet<>(), new ArrayList<>()));
                    if (group.members().isEmpty()) {
                        groups.add(group);
                    }
                    group.dates().addAll(dates);
                    group.members().add(entry.getKey());
                });
        return byHorizon.values().stream()
                .flatMap(List::stream)
                .map(Group::members)
                .toList();
    }

    /**
     * Joins groups of {@link #byHorizon} onto grids that have all their dates.
     *
     * @param leastHorizons with fewer, each keeps the grid that suits it
     */
    static List<List<Integer>> joined(
            List<List<Integer>> groups,
            Map<Integer, Claim> claims,
            Predicate<List<Integer>> mayJoin,
            int leastHorizons) {
        Map<List<Integer>, Set<Double>> datesOf = new LinkedHashMap<>();
        Multiset<Double> users = HashMultiset.create();
        for (List<Integer> members : groups) {
            List<Claim> own = members.stream().map(claims::get).toList();
            Set<Double> dates =
                    Sets.union(Claim.dates(own), Set.of(own.get(0).horizon())).immutableCopy();
            datesOf.put(members, dates);
            users.addAll(dates);
        }
        List<List<Integer>> all = new ArrayList<>();
        List<Shared> shared = new ArrayList<>();
        Lists.reverse(groups).forEach(members -> {
            Set<Double> dates = requireNonNull(datesOf.get(members));
            if (!mayJoin.test(members)
                    || dates.stream()
                                    .mapToDouble(date -> 1.0 / users.count(date))
                                    .sum()
                            > DATES_PER_RUN) {
                all.add(members);
                return;
            }
            if (shared.isEmpty() || !shared.get(shared.size() - 1).hasRoom(members, dates)) {
                shared.add(new Shared(new ArrayList<>(), new TreeSet<>(), new TreeSet<>()));
            }
            shared.get(shared.size() - 1).add(members, dates);
        });
        shared.forEach(own -> all.addAll(
                own.horizons().size() < leastHorizons
                        ? own.groups()
                        : List.of(own.groups().stream()
                                .flatMap(List::stream)
                                .sorted()
                                .toList())));
        Map<Integer, Integer> ranks = new HashMap<>();
        groups.forEach(members -> members.forEach(place -> ranks.put(place, ranks.size())));
        return all.stream()
                .sorted(Comparator.comparing(members -> requireNonNull(ranks.get(members.get(0)))))
                .toList();
    }

    private record Shared(List<List<Integer>> groups, SortedSet<Double> dates, SortedSet<Double> horizons) {
        boolean hasRoom(List<Integer> members, Set<Double> more) {
            return groups.stream().mapToInt(List::size).sum() + members.size() <= MOST_TRADES
                    && dates.size() + Sets.difference(more, dates).size() <= MOST_DATES
                    && horizons.last() <= MOST_HORIZON_RATIO * Collections.max(more);
        }

        void add(List<Integer> members, Set<Double> more) {
            groups.add(members);
            dates.addAll(more);
            horizons.add(Collections.max(more));
        }
    }
}
