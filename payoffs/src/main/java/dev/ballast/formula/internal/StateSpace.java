package dev.ballast.formula.internal;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNull;

import com.google.common.collect.Lists;
import com.google.common.primitives.Doubles;
import dev.ballast.model.Model;
import dev.ballast.model.internal.Block;
import dev.ballast.model.internal.Dynamics;
import dev.ballast.model.internal.Piece;
import dev.ballast.model.internal.Region;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.ArrayRealVector;

/** A model's states as formulas see them: which variables exist, where they start, and what values they can take. */
public final class StateSpace {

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
        return leaf == Node.Symbol.SQUARED_RADIUS ? squaredLength(0, dimension) : leaf;
    }

    private Node squaredLength(int first, int count) {
        if (count > 1 && count == start.size() && dynamics.today().blocks().size() == 1) {
            return Node.Symbol.SQUARED_RADIUS;
        }
        return IntStream.range(first, first + count)
                .mapToObj(k -> Nodes.apply(Builtin.SQUARE, new Node.Coordinate(k)))
                .reduce(Nodes::plus)
                .orElseThrow();
    }

    /** What tells how near a block is to its boundary: its one coordinate, or its squared radius. */
    public Node edgeVariable(Piece.Placed placed) {
        int size = placed.block().dimension();
        return size == 1 ? new Node.Coordinate(placed.first()) : squaredLength(placed.first(), size);
    }

    /** The block of a coordinate, or of which a node is the {@link #edgeVariable}, on the piece where its edge is the weakest. */
    public Optional<Block> blockOf(Node variable) {
        return dynamics.pieces().stream()
                .flatMap(piece -> piece.blocks().stream())
                .filter(placed -> variable instanceof Node.Coordinate coordinate
                        ? placed.has(coordinate.index())
                        : variable.equals(edgeVariable(placed)))
                .map(Piece.Placed::block)
                .min(Comparator.comparingDouble(Block::edgeRatio));
    }

    /** The nearest state to a point, which has each coordinate from -1 to 1 over its reach. */
    public double[] stateAt(double[] point, double end) {
        double[] state = new double[point.length];
        for (Piece.Placed placed : dynamics.today().blocks()) {
            int size = placed.block().dimension();
            double length = Math.max(1, new ArrayRealVector(point, placed.first(), size).getNorm());
            for (int k = placed.first(); k < placed.first() + size; k++) {
                state[k] = dynamics.reach(k, end).fromUnit(point[k] / length);
            }
        }
        return state;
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
        if (!(leaf instanceof Node.Coordinate coordinate)) {
            return Range.UNIT;
        }
        Region span = isSure
                ? dynamics.today().blockOf(coordinate.index()).block().domain()
                : dynamics.reach(coordinate.index(), end);
        return new Range(span.low(), span.high());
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
