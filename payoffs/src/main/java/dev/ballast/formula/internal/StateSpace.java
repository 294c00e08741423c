package dev.ballast.formula.internal;

import static dev.ballast.refusal.RefusalException.require;
import static java.util.Objects.requireNonNull;

import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import com.google.common.primitives.Doubles;
import dev.ballast.model.Model;
import dev.ballast.model.internal.Block;
import dev.ballast.model.internal.Dynamics;
import dev.ballast.model.internal.Factor;
import dev.ballast.model.internal.Interval;
import dev.ballast.model.internal.Piece;
import dev.ballast.model.internal.Transform;
import dev.ballast.refusal.RefusalException;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** A model's states as formulas see them: which variables exist, where they start, and what values they can take. */
public final class StateSpace {

    /** Minus the log of a chance that is all but 0: that of about 8 deviations. */
    private static final double RARITY = 32;

    private final List<Double> start;
    private final Model model;
    private final Dynamics dynamics;
    private final Transform transform;
    private final Node interest;
    private final Map<Node, Node> variables = new ConcurrentHashMap<>();
    private final Interval[] extents;
    private final Map<Double, Map<Integer, Interval>> assetReach = new ConcurrentHashMap<>();

    /** With no interest on assets. */
    public StateSpace(Model model) {
        this(model, Node.ZERO, 0);
    }

    /**
     * The space of a day that may be later than today, with the state unchanged.
     *
     * @param interest the log of what money grows by from today, as a function of t
     */
    public StateSpace(Model model, Node interest, double elapsed) {
        Dynamics equation = model.dynamics().after(elapsed);
        List<Double> x0 = model.x0();
        double[] today = new double[equation.dimension()];
        IntStream.range(0, x0.size())
                .filter(k -> equation.spot(equation.coordinateOf(k)).isEmpty())
                .forEach(k -> today[equation.coordinateOf(k)] = x0.get(k));
        this.start = Doubles.asList(today);
        this.model = model;
        this.extents = equation.today().parts().stream()
                .flatMap(part ->
                        Collections.nCopies(
                                part.factor().dimension(),
                                part.factor().domain().extent())
                                .stream())
                .toArray(Interval[]::new);
        this.dynamics = equation;
        this.transform = new Transform(equation);
        Node later = Nodes.constant(elapsed);
        this.interest = Nodes.minus(
                Graph.replace(interest, Node.Symbol.TIME, Nodes.plus(later, Node.Symbol.TIME)),
                Graph.replace(interest, Node.Symbol.TIME, later));
    }

    private StateSpace(StateSpace space, Transform transform) {
        this.start = space.start;
        this.model = space.model;
        this.dynamics = space.dynamics;
        this.transform = transform;
        this.interest = space.interest;
        this.extents = space.extents;
    }

    /** With another way to the transform of the same dynamics. */
    public StateSpace with(Transform other) {
        return new StateSpace(this, other);
    }

    public Model model() {
        return model;
    }

    public Transform transform() {
        return transform;
    }

    /** Whether a function, or one that it reads along the path, depends on an asset. */
    public boolean readsAsset(Node root) {
        return dynamics.hasAssets()
                && Graph.inOrder(root).stream()
                        .anyMatch(node -> node instanceof Reading reading
                                ? readsAsset(reading.argument())
                                : node instanceof Node.Coordinate coordinate
                                        && dynamics.spot(coordinate.index()).isPresent());
    }

    public Dynamics dynamics() {
        return dynamics;
    }

    /** Checks a function's variables against the model, and replaces the parts that cannot vary up to a time. */
    public Node resolve(Node function, double end) {
        Deferred.in(function).ifPresent(part -> {
            throw new RefusalException(part.explain(new double[0]));
        });
        return narrow(inCoordinates(function), end);
    }

    /** Checks a function's variables against the model, and writes them in its coordinates. */
    public Node inCoordinates(Node function) {
        return Graph.replaceLeaves(
                function,
                leaf -> leaf instanceof Node.Variable
                        ? variables.computeIfAbsent(leaf, this::variable)
                        : variable(leaf));
    }

    private Node variable(Node leaf) {
        if (leaf == Node.Symbol.SQUARED_RADIUS) {
            require(!dynamics.hasAssets(), "radius has no meaning in a model with assets; write the sum of squares");
            return squaredLength(0, start.size());
        }
        if (!(leaf instanceof Node.Variable variable)) {
            return leaf;
        }
        int index = indexOf(variable.name());
        Node coordinate = new Node.Coordinate(dynamics.coordinateOf(index));
        OptionalDouble spot = dynamics.spot(dynamics.coordinateOf(index));
        Node accrued = dynamics.interest().isPresent() ? new Node.Coordinate(dynamics.variables()) : Node.ZERO;
        Node earned = Nodes.times(dynamics.layout().rateShares().get(index), Nodes.plus(interest, accrued));
        return spot.isEmpty()
                ? coordinate
                : Nodes.times(spot.getAsDouble(), Nodes.apply(Builtin.EXP, Nodes.plus(coordinate, earned)));
    }

    private int indexOf(String name) {
        int dimension = dynamics.variables();
        if (name.matches("x\\d+")) {
            int index = Integer.parseInt(name.substring(1)) - 1;
            require(index < dimension, "%s does not exist: the model's last factor is x%s", name, dimension);
            return index;
        }
        List<String> names = model.variables();
        if (name.equals("x") && !names.contains(name)) {
            require(dimension == 1, "x stands for the state of a one-factor model; this one has x1 to x%s", dimension);
            return 0;
        }
        require(
                names.contains(name),
                "unknown name '%s'; the model's variables are %s",
                name,
                String.join(", ", Iterables.limit(names, 20)));
        return names.indexOf(name);
    }

    private Node squaredLength(int first, int count) {
        if (count > 1
                && count == start.size()
                && dynamics.today().partOf(0).factor().dimension() == count
                && dynamics.today().partOf(0).factor().isBounded()) {
            return Node.Symbol.SQUARED_RADIUS;
        }
        return IntStream.range(first, first + count)
                .mapToObj(k -> Nodes.apply(Builtin.SQUARE, new Node.Coordinate(k)))
                .reduce(Nodes::plus)
                .orElseThrow();
    }

    /** What tells how near a block is to its boundary: its one coordinate, or its squared radius. */
    public Node edgeVariable(Piece.Part placed) {
        int size = placed.factor().dimension();
        return size == 1 ? new Node.Coordinate(placed.first()) : squaredLength(placed.first(), size);
    }

    /** The block of a coordinate, or of which a node is the {@link #edgeVariable}, on the piece where its edge is the weakest. */
    public Optional<Factor> blockOf(Node variable) {
        return dynamics.pieces().stream()
                .flatMap(piece -> piece.parts().stream())
                .filter(placed -> variable instanceof Node.Coordinate coordinate
                        ? placed.has(coordinate.index())
                        : variable.equals(edgeVariable(placed)))
                .map(Piece.Part::factor)
                .min(Comparator.comparingDouble(Block::edgeRatio));
    }

    /** The state at a point whose coordinates each run from -1 to 1 over their reach; the nearest state, if that is outside the domain. */
    public double[] stateAt(double[] point, double end) {
        double[] state = unprojected(point, end);
        for (Piece.Part part : dynamics.today().parts()) {
            double[] own = part.factor().domain().project(part.coordinates(state));
            for (int k = 0; k < own.length; k++) {
                state[part.first() + k] = dynamics.reach(part.first() + k, end).clamp(own[k]);
            }
        }
        for (Piece.Placed placed : dynamics.today().blocks()) {
            int size = placed.block().dimension();
            System.arraycopy(
                    placed.block().withinFaces(Arrays.copyOfRange(state, placed.first(), placed.first() + size)),
                    0,
                    state,
                    placed.first(),
                    size);
        }
        return state;
    }

    /** Whether such a point is in the domain, and strictly within the reach. */
    public boolean isInside(double[] point, double end) {
        double[] state = unprojected(point, end);
        return Arrays.stream(point).allMatch(z -> Math.abs(z) < 1)
                && dynamics.today().parts().stream()
                        .allMatch(part -> part.factor().domain().distanceToEdge(part.coordinates(state)) >= 0);
    }

    private double[] unprojected(double[] point, double end) {
        return IntStream.range(0, point.length)
                .mapToDouble(k -> dynamics.reach(k, end).units().toOwn(point[k]))
                .toArray();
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
                case VARIATION, OPEN_VARIANCE -> Range.NOT_NEGATIVE;
                case OPEN_MEAN -> argument;
            };
        } else if (leaf == Node.Symbol.TIME) {
            return new Range(0, end);
        }
        if (!(leaf instanceof Node.Coordinate coordinate)) {
            return Range.UNIT;
        }
        Interval span = isSure ? extents[coordinate.index()] : reach(coordinate.index(), end);
        return new Range(span.low(), span.high());
    }

    /** An asset's tails may be far heavier than those of its typical volatility. */
    private Interval reach(int coordinate, double end) {
        if (dynamics.spot(coordinate).isEmpty()) {
            return dynamics.reach(coordinate, end);
        }
        return assetReach
                .computeIfAbsent(end, time -> new ConcurrentHashMap<>())
                .computeIfAbsent(coordinate, k -> {
                    Interval last = transform.tails(k, end, RARITY);
                    return new Interval(Math.min(0, last.low()), Math.max(0, last.high()));
                });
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
