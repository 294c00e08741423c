package dev.ballast.formula.internal;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNull;

import com.google.common.collect.Lists;
import com.google.common.primitives.Doubles;
import dev.ballast.model.Model;
import dev.ballast.model.internal.Dynamics;
import dev.ballast.model.internal.Region;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealVector;

/** A model's states as formulas see them: which variables exist, where they start, and what values they can take. */
public final class StateSpace {
    private static final double ROUNDING = 1e-12;

    private final List<Double> start;
    private final Dynamics dynamics;

    public StateSpace(Model model) {
        this.start = model.x0();
        this.dynamics = model.dynamics();
    }

    public Dynamics dynamics() {
        return dynamics;
    }

    /** Checks a function's variables against the model, and replaces the parts that cannot vary up to a time. */
    public Node resolve(Node function, double end) {
        return narrow(Graph.replaceLeaves(function, this::variable), end);
    }

    private Node variable(Node leaf) {
        int dimension = start.size();
        if (leaf == Node.Symbol.ONLY_FACTOR) {
            checkArgument(
                    dimension == 1, "x stands for the state of a one-factor model; this one has x1 to x%s", dimension);
            return new Node.Coordinate(0);
        } else if (leaf instanceof Node.Coordinate coordinate) {
            checkArgument(
                    coordinate.index() < dimension,
                    "x%s does not exist: the model's last factor is x%s",
                    coordinate.index() + 1,
                    dimension);
        }
        return leaf == Node.Symbol.SQUARED_RADIUS && dimension == 1
                ? Nodes.apply(Builtin.SQUARE, new Node.Coordinate(0))
                : leaf;
    }

    /** Replaces what can take one value only by that value, and a choice that always goes one way by that way. */
    public Node narrow(Node root, double end) {
        record Bounded(Node node, Range range) {}
        return Graph.<Bounded>fold(root, (node, arguments) -> {
                    if (!(node instanceof Operation operation)) {
                        return new Bounded(node, leafRange(node, end, true));
                    }
                    Range range = operation.operator().range(Lists.transform(arguments, Bounded::range));
                    boolean isMax = operation.operator() == Builtin.MAX;
                    for (int i = 0; i < 2 && (isMax || operation.operator() == Builtin.MIN); i++) {
                        if (arguments.get(i).range().low()
                                >= arguments.get(1 - i).range().high()) {
                            return arguments.get(isMax ? i : 1 - i);
                        }
                    }
                    return new Bounded(
                            range.width() == 0
                                    ? Nodes.constant(range.low())
                                    : Nodes.apply(operation.operator(), Lists.transform(arguments, Bounded::node)),
                            range);
                })
                .node();
    }

    /** Holds every value that a resolved node can take up to a time. */
    public Range range(Node node, double end) {
        return requireNonNull(ranges(node, end, true).get(node));
    }

    /** The {@link #range} of every part of a formula. */
    public Map<Node, Range> ranges(Node root, double end) {
        return ranges(root, end, true);
    }

    /** As {@link #range}, but an unbounded state is cut off where it all but never goes. */
    public Range likelyRange(Node node, double end) {
        return requireNonNull(likelyRanges(node, end).get(node));
    }

    /** The {@link #likelyRange} of every part of a formula. */
    public Map<Node, Range> likelyRanges(Node root, double end) {
        return ranges(root, end, false);
    }

    private Range sureCoordinates() {
        return dynamics.isBounded() ? span(dynamics.units()) : Range.NOT_NEGATIVE;
    }

    private static Range span(Region region) {
        return new Range(region.low(), region.high());
    }

    private Map<Node, Range> ranges(Node root, double end, boolean isSure) {
        Map<Node, Range> ranges = new HashMap<>();
        for (Node node : Graph.inOrder(root)) {
            List<Range> arguments =
                    Graph.arguments(node).stream().map(ranges::get).toList();
            if (node instanceof Operation operation) {
                Operator operator = operation.operator();
                ranges.put(node, isSure ? operator.range(arguments) : operator.likelyRange(arguments));
            } else {
                ranges.put(node, leafRange(node, end, isSure));
            }
        }
        return ranges;
    }

    private Range leafRange(Node leaf, double end, boolean isSure) {
        if (leaf instanceof Node.Constant constant) {
            return Range.of(constant.value());
        } else if (leaf instanceof Reading reading) {
            Range argument =
                    isSure ? range(reading.argument(), reading.end()) : likelyRange(reading.argument(), reading.end());
            return switch (reading.statistic()) {
                case SUM ->
                    argument.times(Range.of(
                            reading.isContinuous()
                                    ? reading.end()
                                    : reading.dates().size()));
                case HIGHEST, PEAK ->
                    new Range(Math.max(argument.low(), reading.bounds().low()), argument.high());
                case SURVIVAL, CHANCE -> Range.UNIT;
                case VARIATION -> Range.NOT_NEGATIVE;
            };
        } else if (leaf == Node.Symbol.TIME) {
            return new Range(0, end);
        }
        if (leaf == Node.Symbol.SQUARED_RADIUS) {
            return Range.UNIT;
        }
        return isSure ? sureCoordinates() : span(dynamics.reach(end));
    }

    /** Whether the state can be on the boundary at a given date: absorbed there, or started there with nothing to pull it in. */
    public boolean mayStayOnBoundary() {
        RealVector state = new ArrayRealVector(dynamics.start());
        double outward = state.dotProduct(dynamics.drift()
                        .beta()
                        .operate(state)
                        .add(dynamics.drift().b()))
                + IntStream.range(0, state.getDimension())
                        .mapToDouble(k -> dynamics.covariance(k, k).at(state.toArray()) / 2)
                        .sum();
        return dynamics.edgeRatio() == 0
                || (dynamics.isBounded() && state.getNorm() > 1 - ROUNDING && outward > -ROUNDING);
    }

    /** A resolved function's value at the start. */
    public double atStart(Node function) {
        return at(function, Doubles.toArray(start), 0);
    }

    public static double at(Node function, double[] state, double time) {
        return Graph.value(function, variables(state, time));
    }

    public static ToDoubleFunction<Node> variables(double[] state, double time) {
        return leaf -> {
            if (leaf instanceof Node.Coordinate coordinate) {
                return state[coordinate.index()];
            }
            return leaf == Node.Symbol.TIME
                    ? time
                    : Math.min(1, Arrays.stream(state).map(x -> x * x).sum());
        };
    }
}
