package dev.ballast.claim.internal;

import static java.util.Objects.requireNonNull;

import com.google.common.math.LongMath;
import dev.ballast.formula.internal.Builtin;
import dev.ballast.formula.internal.Graph;
import dev.ballast.formula.internal.Node;
import dev.ballast.formula.internal.Operation;
import dev.ballast.formula.internal.Range;
import dev.ballast.formula.internal.StateSpace;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoublePredicate;
import java.util.function.DoubleUnaryOperator;

/**
 * A function of the state as a monotone function of an inner one. A bridge freezes the variance of what it follows, so it
 * should follow the inner one, whose variance changes the less.
 *
 * @param sign 1 if the outer function never falls, -1 if it never rises, and 0 for a constant
 */
record Monotone(Node function, Node inner, int sign) {
    /** With the innermost part for which the signs of the arguments' ranges prove it. */
    static Monotone of(Node function, StateSpace space, double end) {
        Map<Node, Range> ranges = space.ranges(function, end);
        return Graph.<Monotone>fold(function, (node, arguments) -> {
            if (!(node instanceof Operation operation)) {
                return new Monotone(node, node, node instanceof Node.Constant ? 0 : 1);
            }
            Set<Node> inners = new HashSet<>();
            Set<Integer> signs = new HashSet<>();
            for (int i = 0; i < arguments.size(); i++) {
                if (arguments.get(i).sign != 0) {
                    inners.add(arguments.get(i).inner);
                    signs.add(arguments.get(i).sign * slopeSign(operation, i, ranges));
                }
            }
            return inners.size() == 1 && signs.size() == 1 && !signs.contains(0)
                    ? new Monotone(
                            node, inners.iterator().next(), signs.iterator().next())
                    : new Monotone(node, node, 1);
        });
    }

    /** The sign that the slope in an argument has throughout, or 0 if it has none. */
    private static int slopeSign(Operation node, int argument, Map<Node, Range> ranges) {
        if (!(node.operator() instanceof Builtin operator)) {
            return 0;
        }
        Range first = requireNonNull(ranges.get(node.arguments().get(0)));
        Range last = requireNonNull(ranges.get(node.arguments().get(node.arguments().size() - 1)));
        return switch (operator) {
            case ADD, MAX, MIN, EXP, HALF_TANGENT -> 1;
            case SUBTRACT, GREATER -> argument == 0 ? 1 : -1;
            case MULTIPLY -> sign(argument == 0 ? last : first);
            case DIVIDE -> argument == 0 ? sign(last) : -sign(first) * Math.abs(sign(last));
            case SQUARE, ABS -> sign(first);
            case SQRT, LOG -> Math.max(0, sign(first));
            case POWER -> argument == 0 && sign(first) > 0 ? sign(last) : 0;
            case IF -> 0;
        };
    }

    private static int sign(Range range) {
        if (range.low() >= 0) {
            return 1;
        }
        return range.high() <= 0 ? -1 : 0;
    }

    /** The outer function of something else. */
    Node at(Node argument) {
        return Graph.replace(function, inner, argument);
    }

    /** Where in its span the inner function keeps the whole one strictly inside a corridor; nothing if nowhere. */
    Optional<Range> preimage(Range corridor, Range span) {
        double low = sign > 0 ? corridor.low() : -corridor.high();
        double high = sign > 0 ? corridor.high() : -corridor.low();
        Node placed = at(Node.Symbol.TIME);
        DoubleUnaryOperator rising = x -> sign * Graph.value(placed, leaf -> x);
        double from =
                Double.isInfinite(low) ? low : -first(x -> rising.applyAsDouble(-x) <= low, -span.high(), -span.low());
        double to =
                Double.isInfinite(high) ? high : first(x -> rising.applyAsDouble(x) >= high, span.low(), span.high());
        return from < to ? Optional.of(new Range(from, to)) : Optional.empty();
    }

    /** The least number in a span for which a rising condition holds, by bisection over the doubles; infinite if none. */
    private static double first(DoublePredicate holds, double low, double high) {
        if (!holds.test(high)) {
            return Double.POSITIVE_INFINITY;
        } else if (holds.test(low)) {
            return low;
        }
        long fails = ordinal(Double.doubleToLongBits(low));
        long passes = ordinal(Double.doubleToLongBits(high));
        while (fails + 1 < passes) {
            long middle = LongMath.mean(fails, passes);
            if (holds.test(Double.longBitsToDouble(ordinal(middle)))) {
                passes = middle;
            } else {
                fails = middle;
            }
        }
        return Double.longBitsToDouble(ordinal(passes));
    }

    /** Maps the bits of doubles to longs in the same order, and back. */
    private static long ordinal(long bits) {
        return bits < 0 ? bits ^ Long.MAX_VALUE : bits;
    }
}
