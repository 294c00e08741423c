package dev.ballast.formula.internal;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multiset;
import com.google.common.primitives.ImmutableIntArray;
import dev.ballast.random.internal.NormalStream;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** A formula compiled to a list of loops over a row of paths. Immutable; the rows belong to a {@link Workspace}. */
public final class Program {
    private final List<Node> inputs = new ArrayList<>();
    private final List<Step> steps = new ArrayList<>();
    private final int[] results;

    /** A slot from 0 is a scratch row, and slot ~i is input i. */
    private record Step(Node node, ImmutableIntArray arguments, int out) {}

    public Program(Node root) {
        this(List.of(root));
    }

    /** Several formulas, which compute their common parts once. */
    public Program(List<Node> roots) {
        Set<Node> order = new LinkedHashSet<>();
        roots.forEach(root -> order.addAll(Graph.inOrder(root)));
        Multiset<Node> usesLeft = HashMultiset.create(roots);
        order.forEach(node -> usesLeft.addAll(Graph.arguments(node)));
        Map<Node, Integer> slots = new HashMap<>();
        Deque<Integer> free = new ArrayDeque<>();
        int rows = 0;
        for (Node node : order) {
            if (!(node instanceof Operation || node instanceof Node.Constant)) {
                slots.put(node, ~inputs.size());
                inputs.add(node);
                continue;
            }
            int out = free.isEmpty() ? rows++ : free.pop();
            slots.put(node, out);
            ImmutableIntArray.Builder arguments = ImmutableIntArray.builder();
            for (Node argument : Graph.arguments(node)) {
                int slot = requireNonNull(slots.get(argument));
                arguments.add(slot);
                if (usesLeft.remove(argument, 1) == 1 && slot >= 0) {
                    free.push(slot);
                }
            }
            steps.add(new Step(node, arguments.build(), out));
        }
        results =
                roots.stream().mapToInt(root -> requireNonNull(slots.get(root))).toArray();
    }

    /** The variables and readings, in the order in which {@link #run} takes their rows. */
    public List<Node> inputs() {
        return inputs;
    }

    /** Returns the first formula's row, which is valid until the workspace is next used. */
    public double[] run(double[][] in, Workspace workspace) {
        for (int s = 0; s < steps.size(); s++) {
            Step step = steps.get(s);
            double[] out = workspace.row(step.out());
            if (step.node() instanceof Operation operation) {
                double[][] arguments = workspace.arguments(step.arguments().length());
                for (int k = 0; k < arguments.length; k++) {
                    int slot = step.arguments().get(k);
                    arguments[k] = slot < 0 ? in[~slot] : workspace.row(slot);
                }
                operation.operator().apply(out, arguments);
            } else {
                Arrays.fill(out, ((Node.Constant) step.node()).value());
            }
        }
        return result(0, in, workspace);
    }

    /** A formula's row, after a run. */
    public double[] result(int formula, double[][] in, Workspace workspace) {
        int slot = results[formula];
        return slot < 0 ? in[~slot] : workspace.row(slot);
    }

    /** One thread's scratch rows, which any number of programs may share. */
    public static final class Workspace {
        private final List<double[]> rows = new ArrayList<>();
        private final List<double[][]> argumentLists = new ArrayList<>();

        private double[] row(int index) {
            while (rows.size() <= index) {
                rows.add(new double[NormalStream.WIDTH]);
            }
            return rows.get(index);
        }

        private double[][] arguments(int count) {
            while (argumentLists.size() <= count) {
                argumentLists.add(new double[argumentLists.size()][]);
            }
            return argumentLists.get(count);
        }
    }
}
