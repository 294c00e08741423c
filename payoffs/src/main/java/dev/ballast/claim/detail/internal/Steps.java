package dev.ballast.claim.detail.internal;

import static java.util.Objects.requireNonNull;

import dev.ballast.formula.internal.Builtin;
import dev.ballast.formula.internal.Graph;
import dev.ballast.formula.internal.JavaFunction;
import dev.ballast.formula.internal.Node;
import dev.ballast.formula.internal.Operation;
import dev.ballast.formula.internal.Range;
import dev.ballast.formula.internal.Reading;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** Finds by trial where a function of one reading steps up or down. */
final class Steps {
    private static final int POINTS = 400;
    private static final int BISECTIONS = 50;
    private static final int MOST_STEPS = 16;

    private Steps() {}

    /** The values of the reading at which it steps. */
    static List<Double> of(Node function, Map<Node, Range> ranges) {
        List<Reading> readings = Graph.readings(function);
        boolean mayTurn = Graph.inOrder(function).stream()
                .anyMatch(node -> node instanceof Operation operation
                        && (operation.operator() == Builtin.ABS
                                || operation.operator() == Builtin.SQUARE
                                || operation.operator() instanceof JavaFunction));
        // A function of one fixing that has a single step is already a feature as a whole, so its step need not be
        // located.
        if (readings.size() != 1
                || !Graph.jumps(function)
                || (!mayTurn && readings.get(0).isOneFixing())) {
            return List.of();
        }
        Range span = requireNonNull(ranges.get(readings.get(0)));
        double least = 1e-3 * requireNonNull(ranges.get(function)).width();
        DoubleUnaryOperator value = share -> Graph.value(function, leaf -> span.crowdedAtEnds(share));
        return IntStream.range(0, Double.isFinite(span.width()) ? POINTS : 0)
                .mapToDouble(i -> step(value, (double) i / POINTS, (i + 1.0) / POINTS, least))
                .filter(Double::isFinite)
                .limit(MOST_STEPS)
                .mapToObj(span::crowdedAtEnds)
                .toList();
    }

    /**
     * Locates a step by bisection, following the half with the larger change. NaN if that change falls below {@code least}, as
     * it does on a smooth slope.
     */
    private static double step(DoubleUnaryOperator value, double from, double to, double least) {
        double[] ends = {from, to};
        double[] values = {value.applyAsDouble(from), value.applyAsDouble(to)};
        for (int i = 0; i < BISECTIONS && Math.abs(values[1] - values[0]) > least; i++) {
            double middle = (ends[0] + ends[1]) / 2;
            double there = value.applyAsDouble(middle);
            int moved = Math.abs(there - values[0]) > Math.abs(values[1] - there) ? 1 : 0;
            ends[moved] = middle;
            values[moved] = there;
        }
        return Math.abs(values[1] - values[0]) > least ? ends[0] : Double.NaN;
    }
}
