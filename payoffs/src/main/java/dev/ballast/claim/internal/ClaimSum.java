package dev.ballast.claim.internal;

import dev.ballast.claim.detail.internal.Feature;
import dev.ballast.claim.detail.internal.Features;
import dev.ballast.formula.internal.Node;
import dev.ballast.formula.internal.Nodes;
import dev.ballast.formula.internal.Range;
import dev.ballast.mlmc.internal.Tail;
import dev.ballast.path.internal.PathFunctional;
import dev.ballast.path.internal.Regularity;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Amounts of claims, as a single claim. */
public final class ClaimSum {
    private ClaimSum() {}

    public static Claim of(List<Claim> claims, List<Double> amounts) {
        // Opposite amounts of one payoff cancel, with their ranges.
        Map<Node, Double> net = new LinkedHashMap<>();
        IntStream.range(0, claims.size()).forEach(k -> net.merge(claims.get(k).payoff(), amounts.get(k), Double::sum));
        Node payoff = Nodes.sum(net);

        Set<Feature> features = new LinkedHashSet<>();
        Map<Node, Range> bounds = new HashMap<>();
        double range = 0;
        double size = 0;
        Tail tail = Tail.NONE;
        int tails = 0;
        for (Claim claim : claims) {

            double amount = Math.abs(Objects.requireNonNullElse(net.remove(claim.payoff()), 0.0));
            if (amount > 0) {
                features.addAll(claim.features().all());
                bounds.putAll(claim.features().bounds());
                size = Math.max(size, amount * claim.features().size());
                range += amount * claim.output().range();
                tail = tail.worst(claim.output().tail().times(amount));
                tails += claim.output().tail().isKnown() ? 1 : 0;
            }
        }
        List<PathFunctional.Output> outputs = claims.stream().map(Claim::output).toList();
        Predicate<Predicate<PathFunctional.Output>> any =
                condition -> outputs.stream().anyMatch(condition);
        return new Claim(
                payoff,
                claims.stream().mapToDouble(Claim::horizon).max().orElseThrow(),
                Claim.dates(claims),
                new PathFunctional.Output(
                        outputs.stream()
                                .map(PathFunctional.Output::regularity)
                                .reduce(Regularity::with)
                                .orElseThrow(),
                        range,
                        tail.times(tails),
                        any.test(PathFunctional.Output::needsEveryDate),
                        outputs.stream()
                                .mapToDouble(PathFunctional.Output::longestStep)
                                .min()
                                .orElseThrow(),
                        outputs.stream()
                                .mapToDouble(PathFunctional.Output::longestStepNearEdge)
                                .min()
                                .orElseThrow(),
                        any.test(PathFunctional.Output::readsThroughout),
                        any.test(PathFunctional.Output::looksInsideSteps),
                        any.test(PathFunctional.Output::skipsLastStep)),
                new Features(List.copyOf(features), size, bounds));
    }
}
