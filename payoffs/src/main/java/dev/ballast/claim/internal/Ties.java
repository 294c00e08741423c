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
import dev.ballast.model.internal.Factor;
import java.util.List;
import java.util.Set;

/**
 * Settles the comparisons that only a tie could fail, as {@code x > lower} on a band. At a fixed date a true path is on the
 * boundary with chance 0, unless it is absorbed there; simulated paths often are.
 */
record Ties(StateSpace space, double end) {

    private static final Set<Operator> NEED_A_POSITIVE = Set.of(Builtin.SQRT, Builtin.LOG, Builtin.POWER);

    /** Interval arithmetic on a band may leave a range this share of its size below 0, by rounding alone. */
    private static final double ROUNDING = 1e-11;

    /** For a function that is read only at times after 0. */
    Node settle(Node function) {
        if (!Graph.jumps(function)) {
            return function;
        }
        return Graph.<Node>fold(function, (node, arguments) -> {
            if (!(node instanceof Operation operation)) {
                return node;
            }
            return operation.operator() == Builtin.GREATER
                            && isSurelyPositive(Nodes.minus(arguments.get(0), arguments.get(1)))
                    ? Node.ONE
                    : Nodes.apply(operation.operator(), arguments);
        });
    }

    private boolean isSurelyPositive(Node gap) {
        if (!hasDensity(gap)) {
            return false;
        }
        Range range = space.range(gap, end);
        double rounding = space.dynamics().factors().anyMatch(Factor::isBounded) && Double.isFinite(range.high())
                ? ROUNDING * range.high()
                : 0;
        return range.high() > 0 && range.low() >= -rounding;
    }

    /** Whether the node is one variable at one date, passed through functions that are defined throughout and nowhere flat. */
    private boolean hasDensity(Node root) {
        Node node = root;
        while (node instanceof Operation operation && space.blockOf(node).isEmpty()) {
            List<Node> varying = operation.arguments().stream()
                    .filter(argument -> !(argument instanceof Node.Constant))
                    .toList();
            if (varying.size() != 1
                    || !(operation.operator() instanceof Builtin)
                    || Builtin.MAY_BE_FLAT.contains(operation.operator())) {
                return false;
            }
            node = varying.get(0);
            if (NEED_A_POSITIVE.contains(operation.operator())
                    && space.range(node, end).low() < 0) {
                return false;
            }
        }
        return node instanceof Reading reading
                ? reading.isOneFixing() && hasDensity(reading.argument())
                : space.blockOf(node)
                        .filter(block -> block.edgeRatio() > 0
                                && block.leastVolatility() > 0
                                && (space.dynamics().pieces().size() == 1
                                        || space.dynamics().leastVolatility() > 0))
                        .isPresent();
    }
}
