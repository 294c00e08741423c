package dev.ballast.claim.detail.internal;

import dev.ballast.formula.internal.Graph;
import dev.ballast.formula.internal.Node;
import dev.ballast.formula.internal.Reading;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Thins out the parts of a payoff that read many of its dates. A note of n dates has about n such parts, as its being alive on each date is.
 * Each differs little from the one before, and to watch them all would cost n² for each path.
 */
final class Chains {
    /** A part is a link of a chain if it reads more dates than this. */
    private static final int MANY_DATES = 16;

    private static final int MOST_WATCHED = 32;

    private Chains() {}

    /** The first and last of the payoff's dates that a part reads, by their ranks, and its count of readings up to a limit. */
    private record Span(int first, int last, int readings) {
        Span and(Span other) {
            return new Span(
                    Math.min(first, other.first),
                    Math.max(last, other.last),
                    Math.min(MANY_DATES + 1, readings + other.readings));
        }
    }

    /** The links that are not watched: all but some that are evenly spread, with the last among them. */
    static Set<Node> unwatched(Node payoff, Predicate<Node> isFeature) {
        List<Double> dates = Graph.readings(payoff).stream()
                .map(Reading::end)
                .distinct()
                .sorted()
                .toList();
        if (dates.size() <= MANY_DATES) {
            return Set.of();
        }
        List<Node> links = new ArrayList<>();
        Graph.<Span>fold(payoff, (node, parts) -> {
            int rank = node instanceof Reading reading ? Collections.binarySearch(dates, reading.end()) : -1;
            Span span =
                    parts.stream().reduce(rank < 0 ? new Span(dates.size(), 0, 0) : new Span(rank, rank, 1), Span::and);
            if (span.readings() > MANY_DATES && span.last() - span.first() >= MANY_DATES && isFeature.test(node)) {
                links.add(node);
            }
            return span;
        });
        // An odd stride meets each kind of link, where two or four kinds take turns.
        int stride = (links.size() / MOST_WATCHED) | 1;
        return IntStream.range(0, links.size())
                .filter(k -> (links.size() - 1 - k) % stride != 0)
                .mapToObj(links::get)
                .collect(Collectors.toSet());
    }
}
