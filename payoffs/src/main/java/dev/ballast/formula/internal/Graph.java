package dev.ballast.formula.internal;

import static java.util.Objects.requireNonNull;

import com.google.common.primitives.Doubles;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;

/** Walks over a formula, without recursion and visiting each shared part once. A reading counts as a leaf. */
public final class Graph {
    public static final int MOST_NODES = 200_000;

    private Graph() {}

    public static List<Node> arguments(Node node) {
        return node instanceof Operation operation ? operation.arguments() : List.of();
    }

    /** Every distinct node, each after its arguments. */
    public static Set<Node> inOrder(Node root) {
        return root instanceof Operation operation ? operation.walk().nodes : Collections.singleton(root);
    }

    /** As {@link #fold(Node, BiFunction)}, for formulas that share parts: a node in {@code known} is not visited again. */
    public static <T> T fold(Node root, Map<Node, T> known, BiFunction<Node, List<T>, T> step) {
        Deque<Node> pending = new ArrayDeque<>(List.of(root));
        while (!pending.isEmpty()) {
            Node node = pending.element();
            List<Node> unknown = known.containsKey(node)
                    ? List.of()
                    : arguments(node).stream()
                            .filter(argument -> !known.containsKey(argument))
                            .toList();
            if (unknown.isEmpty()) {
                known.computeIfAbsent(
                        pending.pop(),
                        own -> step.apply(
                                own, arguments(own).stream().map(known::get).toList()));
            }
            unknown.forEach(pending::push);
        }
        return requireNonNull(known.get(root));
    }

    /** Computes a value for each node from those of its arguments, and returns the root's. */
    public static <T> T fold(Node root, BiFunction<Node, List<T>, T> step) {
        return root instanceof Operation operation ? operation.walk().fold(step) : step.apply(root, List.of());
    }

    public static Node replaceLeaves(Node root, UnaryOperator<Node> replacement) {
        return Graph.<Node>fold(
                root,
                (node, arguments) -> node instanceof Operation operation
                        ? (arguments.equals(operation.arguments())
                                ? node
                                : Nodes.apply(operation.operator(), arguments))
                        : replacement.apply(node));
    }

    /** Puts another node in the place of a part, wherever that stands outside a reading. */
    public static Node replace(Node root, Node part, Node other) {
        return Graph.<Node>fold(root, (node, arguments) -> {
            if (node.equals(part)) {
                return other;
            }
            return node instanceof Operation operation ? Nodes.apply(operation.operator(), arguments) : node;
        });
    }

    public static List<Reading> readings(Node root) {
        List<Reading> readings = new ArrayList<>();
        for (Node node : inOrder(root)) {
            if (node instanceof Reading reading) {
                readings.add(reading);
            }
        }
        return Collections.unmodifiableList(readings);
    }

    public static boolean jumps(Node root) {
        return inOrder(root).stream()
                .anyMatch(node -> node instanceof Operation operation
                        && operation.operator().jumps());
    }

    /** The value, given those of the leaves that are not constants. */
    public static double value(Node root, ToDoubleFunction<Node> leaves) {
        return Graph.<Double>fold(root, (node, arguments) -> {
            if (node instanceof Operation operation) {
                return operation.operator().at(Doubles.toArray(arguments));
            }
            return node instanceof Node.Constant constant ? constant.value() : leaves.applyAsDouble(node);
        });
    }

    /** Names the operation from which the root's lack of a finite value comes, if it is an operation's fault. */
    public static Optional<String> explain(Node root, ToDoubleFunction<Node> leaves) {
        record Traced(double value, Optional<String> fault) {}
        return Graph.<Traced>fold(root, (node, arguments) -> {
                    if (!(node instanceof Operation operation)) {
                        return new Traced(value(node, leaves), Optional.empty());
                    }
                    double[] values =
                            arguments.stream().mapToDouble(Traced::value).toArray();
                    double value = operation.operator().at(values);
                    return new Traced(
                            value,
                            Double.isFinite(value)
                                    ? Optional.empty()
                                    : arguments.stream()
                                            .filter(argument -> !Double.isFinite(argument.value()))
                                            .findFirst()
                                            .map(Traced::fault)
                                            .orElseGet(() -> Optional.of(
                                                    operation.operator().explain(values))));
                })
                .fault();
    }
}
