package dev.ballast.formula.internal;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Lets interval arithmetic see that an indicator bounds what it multiplies: an up-and-out call pays at most its barrier less
 * its strike, however far the underlying can go.
 */
public record Confinement(StateSpace space) {
    private static final int MOST_BRANCH_DEPTH = 10;

    /** A node, and those of its factors that are 0 unless something stays in a corridor. */
    private record Gated(Node node, List<Node> gates) {}

    /** A formula with the payoff's values, in which each part is clamped to where the indicators beside it are not 0. */
    public Node apply(Node payoff) {
        return Graph.<Gated>fold(payoff, (node, sides) -> {
                    if (!(node instanceof Operation operation)) {
                        return new Gated(node, node instanceof Reading ? List.of(node) : List.of());
                    } else if (operation.operator() == Builtin.IF) {
                        return new Gated(choice(sides.get(0), sides.get(1).node, sides.get(2).node), List.of());
                    } else if (operation.operator() != Builtin.MULTIPLY) {
                        Node same = Operation.of(
                                operation.operator(),
                                sides.stream().map(Gated::node).toList());
                        return new Gated(same, comparison(same).isPresent() ? List.of(same) : List.of());
                    }
                    Gated a = sides.get(0);
                    Gated b = sides.get(1);
                    return new Gated(
                            Nodes.times(given(a.node, b.gates), given(b.node, a.gates)),
                            Stream.concat(a.gates.stream(), b.gates.stream())
                                    .distinct()
                                    .toList());
                })
                .node();
    }

    /** Each branch of an if is confined by the condition. A branch that holds all the rest of a long note is left as it is. */
    private Node choice(Gated condition, Node yes, Node no) {
        List<Node> denied = comparison(condition.node).stream()
                .map(core -> core.equals(condition.node) ? Nodes.not(core) : (Node) core)
                .toList();
        return Operation.of(
                Builtin.IF,
                List.of(
                        condition.node,
                        isShallow(yes, MOST_BRANCH_DEPTH) ? given(yes, condition.gates) : yes,
                        isShallow(no, MOST_BRANCH_DEPTH) ? given(no, denied) : no));
    }

    private static boolean isShallow(Node node, int depth) {
        return depth >= 0 && Graph.arguments(node).stream().allMatch(argument -> isShallow(argument, depth - 1));
    }

    /** The comparison that a node is, or denies. */
    private static Optional<Operation> comparison(Node node) {
        Node core = node instanceof Operation denial
                        && denial.operator() == Builtin.SUBTRACT
                        && denial.arguments().get(0).equals(Node.ONE)
                ? denial.arguments().get(1)
                : node;
        return core instanceof Operation operation && operation.operator() == Builtin.GREATER
                ? Optional.of(operation)
                : Optional.empty();
    }

    private Node given(Node factor, List<Node> gates) {
        Node confined = factor;
        for (Node gate : gates) {
            Optional<Operation> comparison = comparison(gate);
            if (comparison.isPresent()) {
                List<Node> sides = comparison.get().arguments();
                confined = inside(
                        confined,
                        Nodes.minus(sides.get(0), sides.get(1)),
                        gate.equals(comparison.get())
                                ? Range.NOT_NEGATIVE
                                : new Range(Double.NEGATIVE_INFINITY, Double.MIN_NORMAL));
            } else if (gate instanceof Reading reading
                    && reading.statistic() == Reading.Statistic.SURVIVAL
                    && reading.until().isEmpty()) {
                confined = insideWhileWatched(confined, reading, reading.bounds());
            }
        }
        return confined;
    }

    private Node insideWhileWatched(Node factor, Reading watch, Range corridor) {
        Node confined = factor;
        for (Reading fixing : Graph.readings(factor)) {
            double time = fixing.end();
            boolean isWatched = watch.isContinuous()
                    ? watch.from() <= time && time <= watch.end()
                    : watch.dates().contains(time);
            if (fixing.isOneFixing() && isWatched) {
                confined = inside(confined, Nodes.at(watch.argument(), time), corridor);
            }
        }
        return confined;
    }

    /** The factor, given that a function of readings is strictly inside a corridor. */
    private Node inside(Node factor, Node function, Range corridor) {
        Monotone outer = Monotone.of(function, space, 0);
        Node part = outer.inner();
        boolean isExtreme = part instanceof Reading reading && reading.statistic() == Reading.Statistic.HIGHEST;
        if (outer.sign() == 0 || !(isExtreme || Graph.inOrder(factor).contains(part))) {
            return factor;
        }
        Range allowed = outer.preimage(corridor, space.range(part, 0)).orElse(Range.ALL);
        Node clamped =
                Double.isFinite(allowed.low()) ? Nodes.apply(Builtin.MAX, part, Nodes.constant(allowed.low())) : part;
        if (Double.isInfinite(allowed.high())) {
            return Graph.replace(factor, part, clamped);
        }
        Node confined = Graph.replace(factor, part, Nodes.apply(Builtin.MIN, clamped, Nodes.constant(allowed.high())));
        return isExtreme
                ? insideWhileWatched(confined, (Reading) part, new Range(Double.NEGATIVE_INFINITY, allowed.high()))
                : confined;
    }
}
