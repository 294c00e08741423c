package dev.ballast.claim.detail.internal;

import static java.util.Objects.requireNonNull;

import dev.ballast.algebra.internal.Cancellation;
import dev.ballast.formula.internal.Builtin;
import dev.ballast.formula.internal.Graph;
import dev.ballast.formula.internal.JavaFunction;
import dev.ballast.formula.internal.Node;
import dev.ballast.formula.internal.Nodes;
import dev.ballast.formula.internal.Operation;
import dev.ballast.formula.internal.Operator;
import dev.ballast.formula.internal.Range;
import dev.ballast.formula.internal.Reading;
import dev.ballast.formula.internal.StateSpace;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The jumps, kinks and steep parts of a payoff, each on its own, so that a common one cannot hide a rare one.
 *
 * @param size the most that any of them is likely to move the payoff
 * @param bounds what each reading that they use can be
 */
public record Features(List<Feature> all, double size, Map<Node, Range> bounds) implements Serializable {
    private static final Set<Operator> CURVED =
            Set.of(Builtin.SQUARE, Builtin.SQRT, Builtin.EXP, Builtin.LOG, Builtin.POWER);
    private static final Set<Operator> KINKS = Set.of(Builtin.MAX, Builtin.MIN, Builtin.ABS);

    public static Features of(Node payoff, StateSpace space, double horizon) {
        Map<Node, Range> ranges = space.likelyRanges(payoff, horizon);
        Set<Feature> all = new LinkedHashSet<>();
        Set<Node> abrupt = new HashSet<>();
        List<Node> curved = new ArrayList<>();
        Set<Node> unwatched =
                Chains.unwatched(payoff, node -> node instanceof Operation operation && !Nodes.isLinear(operation));
        long nodesSeen = 0;
        for (Node node : Graph.inOrder(payoff)) {
            Cancellation.checkAt(nodesSeen++);

            List<Feature> own = node instanceof Reading reading ? alongThePath(reading, space) : List.of();
            if (unwatched.contains(node)) {
                abrupt.add(node);
            } else if (node instanceof Operation operation) {
                own = ofReadings(operation, ranges);
                // Two events that are each common may be rare together.
                boolean isJoint = !Nodes.isLinear(operation)
                        && operation.arguments().stream()
                                        .filter(abrupt::contains)
                                        .count()
                                > 1;
                if (isJoint || isCurved(node)) {
                    curved.add(node);
                }
            }
            if (!own.isEmpty() || Graph.arguments(node).stream().anyMatch(abrupt::contains)) {
                abrupt.add(node);
            }
            all.addAll(own);
        }
        Stream.concat(curved.stream(), curved.isEmpty() ? Stream.empty() : Stream.of(payoff))
                .filter(node -> isBounded(node, ranges))
                .forEach(node -> all.add(new Feature.Slope(node, width(node, ranges))));
        double size = width(payoff, ranges);
        if (Double.isInfinite(size)) {
            size = ranges.values().stream()
                    .mapToDouble(Range::width)
                    .filter(Double::isFinite)
                    .reduce(1, Math::max);
        }
        Map<Node, Range> bounds = new HashMap<>();
        all.forEach(feature -> Graph.readings(feature.gauge())
                .forEach(reading -> bounds.computeIfAbsent(reading, key -> space.range(key, horizon))));
        return new Features(List.copyOf(all), size, bounds);
    }

    private static List<Feature> ofReadings(Operation node, Map<Node, Range> ranges) {
        List<Feature> features = new ArrayList<>();
        if (KINKS.contains(node.operator())) {
            double width = width(node, ranges);
            features.add(new Feature.Kink(gap(node), Double.isFinite(width) && width > 0 ? width : 1));
        } else if ((node.operator() == Builtin.GREATER || node.operator() instanceof JavaFunction)
                && isBounded(node, ranges)) {
            features.add(new Feature.Jump(node, width(node, ranges)));
            for (double level : Steps.of(node, ranges)) {
                Reading reading = Graph.readings(node).get(0);
                Node isAbove = Nodes.greater(reading, Nodes.constant(level));
                features.add(new Feature.Jump(isAbove, 1));
                if (reading.statistic() == Reading.Statistic.HIGHEST) {
                    features.add(untouched(
                            reading.withBounds(new Range(Double.NEGATIVE_INFINITY, level)), Nodes.not(isAbove)));
                }
            }
        }
        return features;
    }

    /** The features of the function that a reading follows along the path. A path meets one if it ever reaches it. */
    private static List<Feature> alongThePath(Reading reading, StateSpace space) {
        List<Node> gaps = new ArrayList<>();
        Map<Node, Range> ranges = space.likelyRanges(reading.argument(), reading.end());
        for (Node node : Graph.inOrder(reading.argument())) {
            if (!(node instanceof Operation operation) || !dependsOnState(node)) {
                continue;
            }
            if (KINKS.contains(operation.operator()) || operation.operator() == Builtin.GREATER) {
                gaps.add(gap(operation));
            } else if (isCurved(node) && operation.operator() != Builtin.SQRT && isBounded(node, ranges)) {
                gaps.add(Nodes.minus(
                        node, Nodes.constant(requireNonNull(ranges.get(node)).crowdedAtEnds(0.5))));
            }
        }
        List<Node> entries = new ArrayList<>();
        gaps.forEach(gap -> entries.addAll(List.of(gap, Nodes.times(-1, gap))));
        if (reading.statistic() == Reading.Statistic.SURVIVAL) {
            entries.addAll(breaches(reading));
        }
        List<Feature> features = new ArrayList<>();
        entries.stream()
                .filter(gap -> !(reading.isContinuous() && reading.readsToday() && space.atStart(gap) > 0))
                .forEach(gap -> features.add(new Feature.Jump(everPositive(gap, reading), 1)));
        if (reading.statistic() == Reading.Statistic.SURVIVAL) {
            features.add(untouched(reading, reading));
        }
        return features;
    }

    private static boolean isCurved(Node node) {
        return node instanceof Operation operation
                && (CURVED.contains(operation.operator())
                        || operation.operator() instanceof JavaFunction
                        || (operation.operator() == Builtin.DIVIDE && !Nodes.isLinear(operation)));
    }

    private static boolean isBounded(Node node, Map<Node, Range> ranges) {
        return width(node, ranges) > 0 && Double.isFinite(width(node, ranges));
    }

    private static boolean dependsOnState(Node function) {
        return Graph.inOrder(function).stream()
                .anyMatch(node -> node instanceof Node.Coordinate || node == Node.Symbol.SQUARED_RADIUS);
    }

    private static double width(Node node, Map<Node, Range> ranges) {
        return requireNonNull(ranges.get(node)).width();
    }

    private static Node gap(Operation comparison) {
        List<Node> sides = comparison.arguments();
        return sides.size() == 1 ? sides.get(0) : Nodes.minus(sides.get(0), sides.get(1));
    }

    /** For each barrier, a function that is positive beyond it. */
    private static List<Node> breaches(Reading survival) {
        List<Node> breaches = new ArrayList<>();
        if (Double.isFinite(survival.bounds().low())) {
            breaches.add(Nodes.minus(Nodes.constant(survival.bounds().low()), survival.argument()));
        }
        if (Double.isFinite(survival.bounds().high())) {
            breaches.add(Nodes.minus(
                    survival.argument(), Nodes.constant(survival.bounds().high())));
        }
        return breaches;
    }

    private static Node everPositive(Node function, Reading when) {
        return Nodes.greater(when.alongside(Reading.Statistic.PEAK, function), Node.ZERO);
    }

    private static Feature untouched(Reading corridor, Node survival) {
        Node isBeyond = breaches(corridor).stream()
                .map(breach -> Nodes.greater(breach, Node.ZERO))
                .reduce(Node.ZERO, Nodes::plus);
        return Feature.Untouched.of(corridor.alongside(Reading.Statistic.SUM, isBeyond), survival);
    }
}
