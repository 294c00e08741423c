package dev.ballast.formula.internal;

import com.google.common.collect.Sets;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Finds the points at which a function of one variable jumps or kinks. It bisects with interval arithmetic, which misses none. */
public record Crossings(Node variable, Range span) {

    /** More pieces that may hold a zero mean a flat stretch, which further bisection would not narrow. */
    private static final int MOST_PIECES = 64;

    private static final Set<Operator> COMPARE = Set.of(Builtin.GREATER, Builtin.MAX, Builtin.MIN);
    private static final Set<Operator> TURN = Sets.union(COMPARE, Set.of(Builtin.ABS, Builtin.SQUARE));

    /** Where a comparison changes its answer: a point for each comparison, in order. */
    public List<Double> jumps(Node function) {
        return of(function, Set.of(Builtin.GREATER));
    }

    /** The jumps, the kinks, and the roots of squares, which is where a narrow bump has its peak. */
    public List<Double> turns(Node function) {
        return of(function, TURN);
    }

    private List<Double> of(Node function, Set<Operator> operators) {
        List<Double> points = new ArrayList<>();
        Graph.<Boolean>fold(function, (node, arguments) -> {
            if (!(node instanceof Operation operation)) {
                return node.equals(variable) || node instanceof Node.Constant;
            }
            boolean isOfVariable = !arguments.contains(false);
            if (isOfVariable && operators.contains(operation.operator())) {
                List<Node> sides = operation.arguments();
                points.addAll(zeros(
                        COMPARE.contains(operation.operator())
                                ? Nodes.minus(sides.get(0), sides.get(1))
                                : sides.get(0)));
            }
            return isOfVariable;
        });
        return points.stream().sorted().toList();
    }

    private List<Double> zeros(Node function) {
        List<Range> pieces = Double.isFinite(span.width()) ? List.of(span) : List.of();
        // Below this, rounding would flatten the function and hide its zero.
        double finest = 1e-14 * Math.max(Math.abs(span.low()), Math.abs(span.high()));
        for (double width = span.width();
                width > finest && !pieces.isEmpty() && pieces.size() <= MOST_PIECES;
                width /= 2) {
            pieces = pieces.stream()
                    .flatMap(piece ->
                            Stream.of(new Range(piece.low(), middle(piece)), new Range(middle(piece), piece.high())))
                    .filter(piece -> mayCross(function, piece))
                    .toList();
        }
        List<Double> zeros = new ArrayList<>();
        for (int i = 0; i < pieces.size() && span.width() > 0; i++) {
            if (i == 0 || pieces.get(i).low() > pieces.get(i - 1).high()) {
                zeros.add(middle(pieces.get(i)));
            }
        }
        return zeros;
    }

    private static double middle(Range piece) {
        return (piece.low() + piece.high()) / 2;
    }

    private static boolean mayCross(Node function, Range piece) {
        Range values = Graph.<Range>fold(function, (node, arguments) -> {
            if (node instanceof Operation operation) {
                return operation.operator().range(arguments);
            }
            return node instanceof Node.Constant constant ? Range.of(constant.value()) : piece;
        });
        return values.low() <= 0 && values.high() >= 0 && values.width() > 0;
    }
}
