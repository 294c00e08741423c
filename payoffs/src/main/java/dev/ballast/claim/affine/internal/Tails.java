package dev.ballast.claim.affine.internal;

import static java.util.Objects.requireNonNull;

import com.google.common.primitives.Doubles;
import dev.ballast.algebra.internal.Cancellation;
import dev.ballast.algebra.internal.TooLargeException;
import dev.ballast.formula.internal.Builtin;
import dev.ballast.formula.internal.Confinement;
import dev.ballast.formula.internal.Graph;
import dev.ballast.formula.internal.Linear;
import dev.ballast.formula.internal.Node;
import dev.ballast.formula.internal.Nodes;
import dev.ballast.formula.internal.Operation;
import dev.ballast.formula.internal.Polynomials;
import dev.ballast.formula.internal.Range;
import dev.ballast.formula.internal.Reading;
import dev.ballast.formula.internal.StateSpace;
import dev.ballast.mlmc.internal.Tail;
import dev.ballast.model.internal.Block;
import dev.ballast.model.internal.Excursions;
import dev.ballast.model.internal.Generator;
import dev.ballast.model.internal.Piece;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.FastMath;

/** How heavy the tail is of a payoff that grows exponentially in an unbounded state, as a call on an asset does, or that grows with a state whose own tail is a power law. */
public record Tails(StateSpace space) {
    /** Up to the order 128. */
    private static final int PLACES = 7 * Tail.PLACES_PER_DOUBLING + 1;

    /** A tail is heavy if the norm of order 4 is this many times the mean. The sample variance is then unreliable. */
    private static final double HEAVY = 10;

    /** A function's value at each order that a tail lists. */
    static double[] atEachOrder(DoubleUnaryOperator function) {
        return IntStream.range(0, PLACES).mapToDouble(Tail::order).map(function).toArray();
    }

    /** Bounds on the payoff's norms; none if it is bounded, or if its tail is light. */
    public Tail of(Node payoff) {
        if (!(growsExponentially(payoff, 0) || readsPowerTail(payoff))
                || Double.isFinite(
                        space.range(new Confinement(space).apply(payoff), 0).width())) {
            return Tail.NONE;
        }
        // An average or an extreme is replaced by the value at one date. Three dates are tried and the worst is kept,
        // since at one of them a ratio such as s / avg(s) would cancel.
        return DoubleStream.of(1, 0.5, 0)
                .mapToObj(share -> Graph.replaceLeaves(
                        payoff, leaf -> leaf instanceof Reading reading ? atOneDate(reading, share) : leaf))
                .distinct()
                .map(proxy -> new Tail(Doubles.asList(logNorms(proxy))).times(proxy.equals(payoff) ? 1 : 2))
                .reduce(Tail.NONE, Tail::worst);
    }

    private boolean growsExponentially(Node root, double end) {
        return space.ranges(root, end).entrySet().stream()
                .anyMatch(part -> part.getKey() instanceof Reading reading
                        ? growsExponentially(reading.argument(), reading.end())
                        : part.getKey() instanceof Operation operation
                                && operation.operator() == Builtin.EXP
                                && Double.isInfinite(part.getValue().high())
                                && Graph.inOrder(operation).stream().anyMatch(this::isUnbounded));
    }

    private boolean readsPowerTail(Node root) {
        return space.dynamics().blocks().anyMatch(Block::mayHavePowerTails)
                && Graph.inOrder(root).stream()
                        .anyMatch(node -> node instanceof Reading reading
                                ? readsPowerTail(reading.argument())
                                : node instanceof Node.Coordinate own
                                        && isUnbounded(own)
                                        && space.dynamics().spot(own.index()).isEmpty()
                                        && space.dynamics().pieces().stream()
                                                .anyMatch(piece -> piece.blockOf(own.index())
                                                        .block()
                                                        .mayHavePowerTails()));
    }

    private boolean isUnbounded(Node leaf) {
        return leaf instanceof Reading reading
                ? Graph.inOrder(reading.argument()).stream().anyMatch(this::isUnbounded)
                : leaf instanceof Node.Coordinate
                        && !space.blockOf(leaf).orElseThrow().isBounded();
    }

    private Node atOneDate(Reading reading, double share) {
        boolean isKnown = Linear.of(reading).isPresent()
                && !(reading.isContinuous() && space.readsAsset(reading))
                && (reading.isOneFixing() || !readsPowerTail(reading));
        if (isKnown || Double.isFinite(space.range(reading, 0).width())) {
            return reading;
        }
        Node value = Nodes.at(reading.argument(), share * reading.end());
        return switch (reading.statistic()) {
            case SUM ->
                Nodes.times(
                        reading.isContinuous() ? reading.end() : reading.dates().size(), value);
            case VARIATION -> Nodes.times(value, value);
            default -> value;
        };
    }

    /**
     * Bounds the log of each norm by the inequalities of Minkowski and Hölder, starting from the known moments of the
     * exponentials.
     */
    private double[] logNorms(Node payoff) {
        Map<Node, Optional<Exponentials>> forms = Exponentials.ofParts(payoff);
        Map<Node, Range> sure = space.ranges(payoff, 0);
        Map<Node, Range> likely = space.likelyRanges(payoff, 0);
        return Graph.<double[]>fold(payoff, (node, arguments) -> {
            Cancellation.check();
            double bound = logSize(sure, node);
            Optional<Exponentials.Term> only = requireNonNull(forms.get(node)).flatMap(Exponentials::only);
            IntToDoubleFunction norm = place -> logSize(likely, node);
            if (bound < Double.POSITIVE_INFINITY) {
                norm = place -> bound;
            } else if (only.isPresent()) {
                norm = place -> logNorm(only.get(), 1, place);
            } else if (node instanceof Reading reading
                    && reading.argument() instanceof Node.Coordinate own
                    && readsPowerTail(own)) {
                // Beyond the highest moment that is worked out, the reach stands in for the norm, as it does for a
                // light tail.
                Excursions moments = Excursions.of(space.dynamics(), own.index(), reading.end());
                norm = place -> Math.min(logSize(likely, node), StrictMath.log(moments.norm(Tail.order(place))));
            } else if (node instanceof Operation operation) {
                norm = place -> fromArguments(operation, arguments, place, new Known(forms, sure, likely));
            }
            return IntStream.range(0, PLACES)
                    .mapToDouble(norm)
                    .map(log -> Double.isNaN(log) ? Double.POSITIVE_INFINITY : log)
                    .toArray();
        });
    }

    private record Known(Map<Node, Optional<Exponentials>> forms, Map<Node, Range> sure, Map<Node, Range> likely) {}

    private double fromArguments(Operation node, List<double[]> norms, int place, Known known) {
        List<Node> sides = node.arguments();
        double[] a = norms.get(0);
        double[] b = norms.get(norms.size() - 1);
        int doubled = place + Tail.PLACES_PER_DOUBLING;
        double sum = StrictMath.log(
                norms.stream().mapToDouble(each -> StrictMath.exp(each[place])).sum());
        if (!(node.operator() instanceof Builtin operator)) {
            // A plugin's function is assumed to grow like its arguments, times any extra factor that trial values
            // show.
            double stretch = logSize(known.likely, node)
                    - sides.stream()
                            .mapToDouble(side -> logSize(known.likely, side))
                            .max()
                            .orElse(0);
            return Math.min(
                    logSize(known.likely, node),
                    Math.max(0, sum) + (Double.isFinite(stretch) ? Math.max(0, stretch) : 0));
        }
        return switch (operator) {
            case MULTIPLY ->
                Math.min(
                        areIndependent(sides.get(0), sides.get(1))
                                ? a[place] + b[place]
                                : at(a, doubled) + at(b, doubled),
                        Math.min(
                                logSize(known.sure, sides.get(0)) + b[place],
                                a[place] + logSize(known.sure, sides.get(1))));
            case IF -> {
                // On each path just one branch counts, so the moments add, and not the norms.
                double larger = Math.max(norms.get(1)[place], b[place]);
                yield larger
                        + StrictMath.log1p(
                                        StrictMath.exp(-Tail.order(place) * Math.abs(norms.get(1)[place] - b[place])))
                                / Tail.order(place);
            }
            case SQUARE -> 2 * at(a, doubled);
            case SQRT -> a[place] / 2;
            case POWER ->
                sides.get(1) instanceof Node.Constant order && order.value() > 0
                        ? order.value()
                                * at(
                                        a,
                                        place
                                                + (int) Math.max(
                                                        0,
                                                        Math.ceil(Tail.PLACES_PER_DOUBLING
                                                                * FastMath.log(2, order.value()))))
                        : logSize(known.likely, node);
            case DIVIDE ->
                requireNonNull(known.forms.get(sides.get(1)))
                        .flatMap(Exponentials::only)
                        .map(term -> term.exponent().weights().isEmpty()
                                ? a[place] + logNorm(term, -1, place)
                                : at(a, doubled) + logNorm(term, -1, doubled))
                        .orElseGet(() -> a[place] - logLeast(known.likely, sides.get(1)));
            case EXP ->
                space.readsAsset(node) || readsPowerTail(node) ? Double.POSITIVE_INFINITY : logSize(known.likely, node);
            case LOG -> Math.min(logSize(known.likely, node), StrictMath.log(1 + StrictMath.exp(a[place])) + 4);
            default -> sum;
        };
    }

    private boolean areIndependent(Node one, Node other) {
        return Collections.disjoint(blocks(one).toList(), blocks(other).toList());
    }

    /** The first coordinate of each block that is read. */
    private Stream<Integer> blocks(Node root) {
        Piece today = space.dynamics().today();
        return Graph.inOrder(root).stream().flatMap(node -> {
            if (node instanceof Reading reading) {
                return blocks(reading.argument());
            } else if (node instanceof Node.Coordinate coordinate) {
                return coordinate.index() < space.dynamics().variables()
                        ? Stream.of(today.blockOf(coordinate.index()).first())
                        : blocks(Node.Symbol.SQUARED_RADIUS);
            }
            return node == Node.Symbol.SQUARED_RADIUS
                    ? today.blocks().stream().map(Piece.Placed::first)
                    : Stream.empty();
        });
    }

    private static double at(double[] norms, int place) {
        return place < norms.length ? norms[place] : Double.POSITIVE_INFINITY;
    }

    private static double logSize(Map<Node, Range> ranges, Node node) {
        Range range = requireNonNull(ranges.get(node));
        return StrictMath.log(Math.max(Double.MIN_NORMAL, Math.max(-range.low(), range.high())));
    }

    /** The log of a divisor's least size. If the divisor may be 0 this is 0, and the trade gets a warning elsewhere. */
    private static double logLeast(Map<Node, Range> ranges, Node node) {
        Range range = requireNonNull(ranges.get(node));
        double least = Math.max(range.low(), -range.high());
        return least > 0 ? StrictMath.log(least) : 0;
    }

    /** Of a power of the term. */
    private double logNorm(Exponentials.Term term, double power, int place) {
        double order = Tail.order(place);
        return power * StrictMath.log(Math.abs(term.coefficient()))
                + space.transform()
                                .logBound(term.exponent().times(power * order).asComplex())
                        / order;
    }

    /**
     * A payoff with the same mean and a lighter tail. If the tail is heavy, the growing part is replaced by its known mean where
     * possible. So a call is priced as its put plus the forward, and an up-and-in call as that less the knock-out.
     */
    public Node lightened(Node payoff, Tail tail) {
        if (!tail.isKnown() || !isHeavy(tail)) {
            return payoff;
        }
        Map<Node, Double> terms = new LinkedHashMap<>();
        Nodes.terms(payoff)
                .forEach((term, weight) ->
                        terms.merge(of(term).isKnown() ? lightened(term) : term, weight, Double::sum));
        return Nodes.sum(terms);
    }

    static boolean isHeavy(Tail tail) {
        return !(tail.logNorms().get(2 * Tail.PLACES_PER_DOUBLING)
                        - tail.logNorms().get(0)
                < StrictMath.log(HEAVY));
    }

    /** By the transform; or from the moments, for a polynomial of the state at one date. */
    private OptionalDouble mean(Node node) {
        List<Reading> readings = Graph.readings(node);
        boolean isOfOneDate = readings.stream()
                .allMatch(reading -> reading.isOneFixing()
                        && reading.argument() instanceof Node.Coordinate
                        && reading.end() == readings.get(0).end());
        if (!readsPowerTail(node) || !isOfOneDate) {
            return ClosedForm.mean(node, space, 0);
        }
        Generator generator = new Generator(space.dynamics());
        try {
            return Polynomials.atTime(
                            Graph.replaceLeaves(
                                    node, leaf -> leaf instanceof Reading reading ? reading.argument() : leaf),
                            generator,
                            0)
                    .stream()
                    .mapToDouble(last -> generator
                            .expectation(last, 0, readings.get(0).end(), Map.of())
                            .at(space.dynamics().start()))
                    .filter(Double::isFinite)
                    .findFirst();
        } catch (TooLargeException leftToSimulation) {
            return OptionalDouble.empty();
        }
    }

    private Node lightened(Node term) {
        if (term instanceof Operation operation && operation.operator() == Builtin.MAX) {
            Node lesser = Nodes.apply(Builtin.MIN, operation.arguments());
            OptionalDouble both = mean(Nodes.plus(
                    operation.arguments().get(0), operation.arguments().get(1)));
            return both.isPresent() && !of(lesser).isKnown()
                    ? Nodes.minus(Nodes.constant(both.getAsDouble()), lesser)
                    : term;
        } else if (term instanceof Operation product
                && product.operator() == Builtin.MULTIPLY
                && product.arguments().get(1) instanceof Operation denial
                && denial.operator() == Builtin.SUBTRACT
                && denial.arguments().get(0).equals(Node.ONE)) {
            Node option = product.arguments().get(0);
            Node knockOut = Nodes.times(option, denial.arguments().get(1));
            return of(knockOut).isKnown() ? term : Nodes.minus(lightened(option), knockOut);
        }
        return term;
    }
}
