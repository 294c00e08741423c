package dev.ballast.claim.detail.internal;

import static dev.ballast.refusal.RefusalException.require;

import dev.ballast.formula.Schedule;
import dev.ballast.formula.internal.Builtin;
import dev.ballast.formula.internal.Crossings;
import dev.ballast.formula.internal.Graph;
import dev.ballast.formula.internal.Node;
import dev.ballast.formula.internal.Nodes;
import dev.ballast.formula.internal.Operation;
import dev.ballast.formula.internal.Range;
import dev.ballast.formula.internal.Reading;
import dev.ballast.formula.internal.StateSpace;
import dev.ballast.model.internal.Factor;
import dev.ballast.model.internal.Units;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds detail in a payoff that is so fine that all coarse levels would miss it, and so agree on a wrong price. */
public record PayoffResolution(StateSpace space) {
    /** From this edge ratio up, the mass that a scheme piles on the boundary falls fast enough for the levels to show it. */
    static final double LIGHT_EDGE = 0.5;

    /** Times closer than this share of the life count as one. */
    private static final double SAME_TIME = 1e-10;

    /** Three times the precision to which {@link Crossings} locates a jump. */
    private static final double ROUNDING = 3e-14;

    public static final String ON_THE_EDGE =
            "the level %s is at the very end of the underlying's range, where a touch cannot be simulated soundly; move it inside, or leave it out";

    /**
     * The times at which a reading's function of t jumps, kinks or peaks, and one time between each two, so that a grid has a
     * point in every window.
     */
    public static List<Double> times(Reading reading) {
        double apart = SAME_TIME * reading.end();
        List<Double> times = new ArrayList<>();
        double last = 0;
        for (double turn : new Crossings(Node.Symbol.TIME, new Range(0, reading.end())).turns(reading.argument())) {
            if (turn > last + apart && turn < reading.end() - apart) {
                if (last > 0) {
                    times.add(Schedule.time("time", (last + turn) / 2));
                }
                times.add(Schedule.time("time", turn));
                last = turn;
            }
        }
        return times;
    }

    /** The longest step, in years, on which a level may be trusted. */
    public double longestStep(Node payoff, double horizon) {
        List<Reading> readings = Graph.readings(payoff);
        return least(DoubleStream.concat(
                DoubleStream.of(
                        readings.stream().anyMatch(Reading::isBridged)
                                ? longestStepNearEdge(payoff, horizon)
                                : Double.POSITIVE_INFINITY),
                readings.stream()
                        .filter(reading -> reading.isBridged() && reading.isContinuous())
                        .mapToDouble(reading -> betweenPoints(payoff, reading))));
    }

    /** The longest step that may be trusted under a scheme whose paths pile up on an edge. A bridge always errs in that way. */
    public double longestStepNearEdge(Node payoff, double horizon) {
        List<Reading> readings = Graph.readings(payoff);
        if (!Graph.jumps(payoff) && readings.stream().allMatch(PayoffResolution::isContinuousInState)) {
            return Double.POSITIVE_INFINITY;
        }
        List<Node> functions = Stream.concat(
                        Stream.of(Graph.replaceLeaves(payoff, PayoffResolution::atOneTime)),
                        readings.stream().map(Reading::argument))
                .toList();
        return least(DoubleStream.concat(
                space.dynamics().today().parts().stream()
                        .filter(part -> part.factor().hasOwnEquation())
                        .mapToDouble(part -> nearEdge(functions, horizon, space.edgeVariable(part))),
                space.dynamics().pieces().stream()
                        .flatMap(piece -> piece.blocks().stream())
                        .mapToDouble(placed -> new FaceJumps(placed, functions).longestStep())));
    }

    /**
     * A step moves onto the edge the paths that end within a step's move of it. A jump that is nearer to the edge than that
     * would see them on its wrong side, so the step must be short enough.
     */
    private double nearEdge(List<Node> functions, double horizon, Node variable) {
        Factor block = space.blockOf(variable).orElseThrow();
        // Paths are projected a hair inside the sphere, so none would be seen to stay on it.
        boolean hidesTheEdge = block.dimension() > 1 && block.mayStayOnBoundary();
        if (block.edgeRatio() >= LIGHT_EDGE && !hidesTheEdge) {
            return Double.POSITIVE_INFINITY;
        }
        Range span = block.dimension() == 1 ? space.likelyRange(variable, horizon) : Range.UNIT;
        Crossings crossings = new Crossings(variable, span);
        return least(functions.stream()
                .flatMap(function -> crossings.jumps(function).stream())
                .mapToDouble(jump -> {
                    double gap = Math.min(
                            block.dimension() == 1 ? jump - span.low() : Double.POSITIVE_INFINITY,
                            block.isBounded() ? span.high() - jump : Double.POSITIVE_INFINITY);
                    // A jump exactly on the edge needs no fine step: it either has no effect, or tests whether the
                    // state is
                    // absorbed.
                    boolean isOnEdge = gap <= ROUNDING * magnitude(span);
                    require(!isOnEdge || !hidesTheEdge, ON_THE_EDGE, "of radius 1");
                    return isOnEdge ? Double.POSITIVE_INFINITY : gap * gap / variance(variable, jump);
                }));
    }

    private static boolean isContinuousInState(Reading reading) {
        return reading.statistic() != Reading.Statistic.SURVIVAL && !Graph.jumps(reading.argument());
    }

    private static double magnitude(Range span) {
        return Math.max(Math.abs(span.low()), Math.abs(span.high()));
    }

    /** A function of the state that jumps wherever the leaf makes a payoff jump. */
    private static Node atOneTime(Node leaf) {
        if (!(leaf instanceof Reading reading)) {
            return leaf;
        } else if (reading.statistic() == Reading.Statistic.SURVIVAL) {
            return Nodes.times(
                    Nodes.greater(
                            reading.argument(), Nodes.constant(reading.bounds().low())),
                    Nodes.greater(Nodes.constant(reading.bounds().high()), reading.argument()));
        }
        return reading.isOneFixing() || reading.statistic() == Reading.Statistic.HIGHEST ? reading.argument() : leaf;
    }

    private double betweenPoints(Node payoff, Reading reading) {
        Node negated = Nodes.times(-1, reading.argument());
        Range bounds = reading.bounds();
        Stream<SmallTarget> targets = reading.statistic() == Reading.Statistic.SURVIVAL
                ? Stream.of(
                        new SmallTarget(reading.argument(), bounds.low(), space),
                        new SmallTarget(negated, -bounds.high(), space))
                : barriersOn(reading, payoff).stream().map(level -> new SmallTarget(negated, -level, space));
        DoubleStream strips = Graph.inOrder(reading.argument()).stream()
                .filter(node -> node instanceof Node.Coordinate || node == Node.Symbol.SQUARED_RADIUS)
                .mapToDouble(variable -> strip(reading, variable));
        return least(DoubleStream.concat(targets.mapToDouble(SmallTarget::longestStep), strips));
    }

    /** The levels of a highest value at which the payoff jumps. */
    private static List<Double> barriersOn(Reading highest, Node payoff) {
        Range bounds = highest.bounds();
        List<Double> levels = new Crossings(highest, bounds).jumps(payoff);
        boolean mayBeFlat = Graph.inOrder(highest.argument()).stream()
                .anyMatch(node ->
                        node instanceof Operation operation && Builtin.MAY_BE_FLAT.contains(operation.operator()));
        require(
                mayBeFlat || levels.stream().allMatch(level -> bounds.high() - level > ROUNDING * magnitude(bounds)),
                ON_THE_EDGE,
                "of highest or lowest");
        return levels;
    }

    /**
     * The longest step for a thin strip between two jumps. Every path that crosses the strip has been in it, but on a coarse
     * grid few have a point there.
     */
    private double strip(Reading reading, Node variable) {
        Range span = space.likelyRange(variable, reading.end());
        List<Double> jumps = new Crossings(variable, span).jumps(reading.argument());
        return least(IntStream.range(1, jumps.size()).mapToDouble(i -> {
            double width = jumps.get(i) - jumps.get(i - 1);
            require(
                    width > ROUNDING * magnitude(span),
                    "the underlying has a value of its own at a single point, which no grid meets; use a barrier there");
            return width / 4 * Math.sqrt(reading.end() / variance(variable, jumps.get(i)));
        }));
    }

    /** The largest local variance per year of a variable, over the points of the axes at which it has this value. */
    private double variance(Node variable, double value) {
        Factor block = space.blockOf(variable).orElseThrow();
        Units units = block.units();
        boolean isRadius = !(variable instanceof Node.Coordinate);
        int own = variable instanceof Node.Coordinate coordinate
                ? coordinate.index()
                        - space.dynamics().today().partOf(coordinate.index()).first()
                : -1;
        double slope = isRadius ? 2 * Math.sqrt(value) : units.radius();
        return IntStream.range(0, block.dimension())
                .filter(k -> isRadius || k == own)
                .mapToDouble(k -> {
                    double[] state = new double[block.dimension()];
                    state[k] = isRadius ? Math.sqrt(value) : (value - units.centre()) / units.radius();
                    return slope * slope * block.covariance(k, k).at(state);
                })
                .reduce(0, Math::max);
    }

    private static double least(DoubleStream steps) {
        return steps.min().orElse(Double.POSITIVE_INFINITY);
    }
}
