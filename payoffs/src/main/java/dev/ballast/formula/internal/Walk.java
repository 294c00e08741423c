package dev.ballast.formula.internal;

import dev.ballast.refusal.RefusalException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;

/** A formula's distinct nodes, each after its arguments, with the places of those arguments. */
final class Walk {
    /** A larger formula's walk is not kept: each of its parts might keep one too, which would take memory in the square of its size. */
    static final int MOST_KEPT = 64;

    final Set<Node> nodes;
    private final Node[] order;
    private final int[][] arguments;

    Walk(Node root) {
        Map<Node, Integer> places = new LinkedHashMap<>();
        List<int[]> found = new ArrayList<>();
        Deque<Node> pending = new ArrayDeque<>();
        pending.push(root);
        while (!pending.isEmpty()) {
            List<Node> parts = Graph.arguments(pending.element());
            int[] own = new int[parts.size()];
            int known = 0;
            for (Integer place; known < own.length && (place = places.get(parts.get(known))) != null; known++) {
                own[known] = place;
            }
            if (known < own.length) {
                pending.push(parts.get(known));
            } else {
                places.put(pending.pop(), found.size());
                found.add(own);
            }
            if (places.size() + pending.size() > Graph.MOST_NODES) {
                throw new RefusalException("the payoff has more than the limit of " + Graph.MOST_NODES + " operations");
            }
        }
        this.nodes = Collections.unmodifiableSet(places.keySet());
        this.order = places.keySet().toArray(new Node[0]);
        this.arguments = found.toArray(new int[0][]);
    }

    <T> T fold(BiFunction<Node, List<T>, T> step) {
        List<T> values = new ArrayList<>(order.length);
        for (int k = 0; k < order.length; k++) {
            List<T> parts = new ArrayList<>(arguments[k].length);
            for (int place : arguments[k]) {
                parts.add(values.get(place));
            }
            values.add(step.apply(order[k], parts));
        }
        return values.get(order.length - 1);
    }
}
