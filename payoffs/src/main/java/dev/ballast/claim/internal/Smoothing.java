package dev.ballast.claim.internal;

import dev.ballast.formula.internal.Builtin;
import dev.ballast.formula.internal.Graph;
import dev.ballast.formula.internal.Node;
import dev.ballast.formula.internal.Nodes;
import dev.ballast.formula.internal.Operation;
import dev.ballast.formula.internal.Operator;
import dev.ballast.formula.internal.Reading;
import java.util.Collections;
import java.util.List;
import java.util.Set;

/** Replaces a payoff's jumps in the last state by their chances over the last step, where their sizes are constant. */
record Smoothing(double horizon) {
    /** Those that are finite, with a finite slope, in every state. */
    private static final Set<Operator> SMOOTH =
            Set.of(Builtin.ADD, Builtin.SUBTRACT, Builtin.MULTIPLY, Builtin.SQUARE, Builtin.EXP);

    Node apply(Node payoff) {
        Node blended = Graph.<Node>fold(payoff, this::blend);
        if (Graph.<Part>fold(blended, this::part) != Part.FIXED_JUMPS) {
            return payoff;
        }
        return Graph.<Node>fold(
                blended, (node, arguments) -> isJump(node) ? chance(Graph.arguments(node)) : rebuilt(node, arguments));
    }

    /** How a part of the payoff depends on the jumps. */
    private enum Part {
        CONSTANT,
        NO_JUMP,
        /** Jumps of constant sizes, plus anything that has none. */
        FIXED_JUMPS,
        OTHER
    }

    /** A size that depends on the last step is not independent of its jump, and a coarse path knows half of that step. */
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

    /** A choice between smooth values is affine in its condition. */
    private Node blend(Node node, List<Node> arguments) {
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

    private boolean isJumpOrItsOpposite(Node node) {
        return isJump(node)
                || Graph.arguments(node).stream().anyMatch(part -> isJump(part) && node.equals(Nodes.not(part)));
    }

    private boolean isJump(Node node) {
        return node instanceof Operation operation
                && operation.operator() == Builtin.GREATER
                && operation.arguments().stream().allMatch(this::isSmooth);
    }

    private boolean isSmooth(Node function) {
        return Graph.inOrder(function).stream().allMatch(node -> {
            if (node instanceof Operation operation) {
                return SMOOTH.contains(operation.operator())
                        || (operation.operator() == Builtin.DIVIDE
                                && operation.arguments().get(1) instanceof Node.Constant);
            } else if (node instanceof Reading reading) {
                return reading.statistic() == Reading.Statistic.SUM
                        && reading.dates().equals(List.of(horizon))
                        && isSmooth(reading.argument());
            }
            return node != Node.Symbol.TIME;
        });
    }

    private Node chance(List<Node> sides) {
        Node gap = Graph.replaceLeaves(
                Nodes.minus(sides.get(0), sides.get(1)),
                leaf -> leaf instanceof Reading reading ? reading.argument() : leaf);
        return Reading.of(Reading.Statistic.CHANCE, gap, List.of(horizon), horizon);
    }
}
