package dev.ballast.claim.internal;

import dev.ballast.formula.internal.Builtin;
import dev.ballast.formula.internal.Graph;
import dev.ballast.formula.internal.Node;
import dev.ballast.formula.internal.Nodes;
import dev.ballast.formula.internal.Operation;
import dev.ballast.formula.internal.Operator;
import dev.ballast.formula.internal.Range;
import dev.ballast.formula.internal.Reading;
import dev.ballast.formula.internal.StateSpace;
import dev.ballast.path.internal.PathSampler;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** Replaces a payoff's jumps in the state at a date by their chances over the step before it, where their sizes are constant. */
record Smoothing(StateSpace space, double horizon) {
    /** The operators that are finite, with a finite slope, in every state. */
    private static final Set<Operator> SMOOTH =
            Set.of(Builtin.ADD, Builtin.SUBTRACT, Builtin.MULTIPLY, Builtin.SQUARE, Builtin.EXP);

    /** Under random discounting D, a jump J is split into c J, which is smoothed, and (D - c) J, which is small. */
    Node apply(Node payoff) {
        for (int side = 0;
                side < 2 && payoff instanceof Operation product && product.operator() == Builtin.MULTIPLY;
                side++) {
            Node amount = product.arguments().get(side);
            Node factor = product.arguments().get(1 - side);
            double typical = typicalValue(factor);
            if (typical > 0 && !withFixedJumps(amount).equals(amount)) {
                return Nodes.plus(
                        Nodes.times(typical, withFixedJumps(amount)),
                        Nodes.times(Nodes.minus(factor, Nodes.constant(typical)), amount));
            }
        }
        return withFixedJumps(payoff);
    }

    /** A factor's value on a path that stays at its start, if the factor is random, positive and without jumps. Otherwise 0. */
    private double typicalValue(Node factor) {
        List<Reading> readings = Graph.readings(factor);
        if (readings.isEmpty()
                || Graph.jumps(factor)
                || space.readsAsset(factor)
                || readings.stream().anyMatch(reading -> reading.statistic() != Reading.Statistic.SUM)
                || space.likelyRange(factor, horizon).low() <= 0) {
            return 0;
        }
        return Graph.value(factor, leaf -> {
            Reading reading = (Reading) leaf;
            return space.atStart(reading.argument())
                    * (reading.isContinuous() ? reading.end() : reading.dates().size());
        });
    }

    private Node withFixedJumps(Node payoff) {
        Node blended = Graph.<Node>fold(Graph.replaceLeaves(payoff, Smoothing::byDates), this::blend);
        if (Graph.<Part>fold(blended, this::part) != Part.FIXED_JUMPS) {
            return payoff;
        }
        return Graph.<Node>fold(
                blended, (node, arguments) -> isJump(node) ? chance(Graph.arguments(node)) : rebuilt(node, arguments));
    }

    /** A sum of jumps over a few dates, as the sum of each. */
    private static Node byDates(Node leaf) {
        if (!(leaf instanceof Reading sum)
                || sum.statistic() != Reading.Statistic.SUM
                || sum.isContinuous()
                || sum.dates().size() >= PathSampler.FEW_DATES
                || sum.readsToday()
                || !Graph.jumps(sum.argument())) {
            return leaf;
        }
        return sum.dates().stream().map(date -> Nodes.at(sum.argument(), date)).reduce(Node.ZERO, Nodes::plus);
    }

    /** How a part of the payoff depends on the jumps. */
    private enum Part {
        CONSTANT,
        NO_JUMP,
        /** Jumps of constant sizes, plus anything that has none. */
        FIXED_JUMPS,
        OTHER
    }

    /** Only jumps of a constant size can be smoothed. A size that depends on the last step is not independent of the jump. */
    private Part part(Node node, List<Part> arguments) {
        if (isJump(node)) {
            return Part.FIXED_JUMPS;
        }
        if (!(node instanceof Operation operation)) {
            return node instanceof Node.Constant ? Part.CONSTANT : Part.NO_JUMP;
        }
        Part most = Collections.max(arguments);
        return most == Part.FIXED_JUMPS && !Nodes.isLinear(operation) ? Part.OTHER : most;
    }

    /** A choice between smooth values is affine in its condition, and so is a corridor in its two. */
    private Node blend(Node node, List<Node> arguments) {
        if (node instanceof Operation product
                && product.operator() == Builtin.MULTIPLY
                && isCorridor(arguments.get(0), arguments.get(1))) {
            return Nodes.minus(Nodes.plus(arguments.get(0), arguments.get(1)), Node.ONE);
        }
        if (node instanceof Operation operation
                && operation.operator() == Builtin.IF
                && isJumpOrItsOpposite(arguments.get(0))
                && isSmooth(arguments.get(1))
                && isSmooth(arguments.get(2))) {
            return Nodes.plus(
                    arguments.get(2), Nodes.times(arguments.get(0), Nodes.minus(arguments.get(1), arguments.get(2))));
        }
        return rebuilt(node, arguments);
    }

    private static Node rebuilt(Node node, List<Node> arguments) {
        return node instanceof Operation operation ? Nodes.apply(operation.operator(), arguments) : node;
    }

    /** Whether the two conditions are lower ≤ U and U ≤ upper. One of them always holds, so their product is their sum less 1. */
    private boolean isCorridor(Node first, Node second) {
        if (!isJumpOrItsOpposite(first) || !isJumpOrItsOpposite(second) || isJump(first) || isJump(second)) {
            return false;
        }
        List<Node> below = Graph.arguments(Graph.arguments(first).get(1));
        List<Node> above = Graph.arguments(Graph.arguments(second).get(1));
        return below.get(1).equals(above.get(0))
                && below.get(0) instanceof Node.Constant lower
                && above.get(1) instanceof Node.Constant upper
                && lower.value() < upper.value();
    }

    private boolean isJumpOrItsOpposite(Node node) {
        return isJump(node)
                || Graph.arguments(node).stream().anyMatch(part -> isJump(part) && node.equals(Nodes.not(part)));
    }

    private boolean isJump(Node node) {
        return node instanceof Operation operation
                && operation.operator() == Builtin.GREATER
                && operation.arguments().stream().allMatch(this::isSmooth)
                && Graph.readings(node).stream().map(Reading::end).distinct().count() == 1;
    }

    private boolean isSmooth(Node function) {
        return Graph.inOrder(function).stream().allMatch(node -> {
            if (node instanceof Operation operation) {
                return SMOOTH.contains(operation.operator())
                        || (operation.operator() == Builtin.DIVIDE
                                && operation.arguments().get(1) instanceof Node.Constant);
            } else if (node instanceof Reading reading) {
                return reading.statistic() == Reading.Statistic.SUM
                        && reading.isOneFixing()
                        && reading.end() > 0
                        && isSmooth(reading.argument());
            }
            return node != Node.Symbol.TIME;
        });
    }

    private Node chance(List<Node> sides) {
        double date =
                Graph.readings(Nodes.minus(sides.get(0), sides.get(1))).get(0).end();
        Node gap = Graph.replaceLeaves(
                Nodes.minus(sides.get(0), sides.get(1)),
                leaf -> leaf instanceof Reading reading ? reading.argument() : leaf);
        // Without its constant, the function is shared by every strike.
        Map<Node, Double> terms = Nodes.terms(gap);
        double level = -Objects.requireNonNullElse(terms.remove(Node.ONE), 0.0);
        return Reading.of(Reading.Statistic.CHANCE, Nodes.sum(terms), List.of(date), date)
                .withBounds(new Range(level, Double.POSITIVE_INFINITY));
    }
}
