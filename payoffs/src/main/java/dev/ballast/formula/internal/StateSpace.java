package dev.ballast.formula.internal;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.Lists;
import com.google.common.primitives.Doubles;
import dev.ballast.model.Model;
import dev.ballast.model.internal.Dynamics;
import dev.ballast.model.internal.Region;
import java.util.Arrays;
import java.util.List;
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
                        return new Bounded(node, leafRange(node, end, sureCoordinates()));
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
        return range(node, end, sureCoordinates());
    }

    /** As {@link #range}, but an unbounded state is cut off where it all but never goes. */
    public Range likelyRange(Node node, double end) {
        return range(node, end, span(dynamics.reach(end)));
    }

    private Range sureCoordinates() {
        return dynamics.isBounded() ? span(dynamics.units()) : Range.NOT_NEGATIVE;
    }

    private static Range span(Region region) {
        return new Range(region.low(), region.high());
    }

    private Range range(Node root, double end, Range coordinates) {
        return Graph.<Range>fold(
                root,
                (node, arguments) -> node instanceof Operation operation
                        ? operation.operator().range(arguments)
                        : leafRange(node, end, coordinates));
    }

    private Range leafRange(Node leaf, double end, Range coordinates) {
        if (leaf instanceof Node.Constant constant) {
            return Range.of(constant.value());
        } else if (leaf instanceof Reading reading) {
            Range argument = range(reading.argument(), reading.end(), coordinates);
            return switch (reading.statistic()) {
                case SUM ->
                    argument.times(Range.of(
                            reading.isContinuous()
                                    ? reading.end()
                                    : reading.dates().size()));
                case HIGHEST ->
                    new Range(Math.max(argument.low(), reading.bounds().low()), argument.high());
                case SURVIVAL, CHANCE -> Range.UNIT;
                case VARIATION -> Range.NOT_NEGATIVE;
            };
        } else if (leaf == Node.Symbol.TIME) {
            return new Range(0, end);
        }
        return leaf == Node.Symbol.SQUARED_RADIUS ? Range.UNIT : coordinates;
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
