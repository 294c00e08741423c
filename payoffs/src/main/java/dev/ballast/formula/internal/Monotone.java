package dev.ballast.formula.internal;

import static java.util.Objects.requireNonNull;

import com.google.common.math.LongMath;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.DoublePredicate;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;

/**
 * A function of the state as a monotone function of an inner one.
 *
 * @param sign 1 if the outer function never falls, -1 if it never rises, and 0 for a constant
 */
public record Monotone(Node function, Node inner, int sign) {
    /** With the innermost part for which the signs of the arguments' ranges prove it. */
    public static Monotone of(Node function, StateSpace space, double end) {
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
        Range last =
                requireNonNull(ranges.get(node.arguments().get(node.arguments().size() - 1)));
        return switch (operator) {
            case ADD, MAX, MIN, EXP, NORMAL, HALF_TANGENT -> 1;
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
    public Node at(Node argument) {
        return Graph.replace(function, inner, argument);
    }

    /** Where in its span the inner function keeps the whole one strictly inside a corridor; nothing if nowhere. */
    public Optional<Range> preimage(Range corridor, Range span) {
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

    /** The inner function's value where the whole has this one, if there is just one. It is looked for beyond the span too. */
    public OptionalDouble inverse(double value, Range span) {
        double slack = 1e-12 * Math.abs(value) + Double.MIN_NORMAL;
        return Stream.of(span, new Range(span.low() - span.width(), span.high() + span.width()))
                .flatMap(within -> preimage(new Range(value - slack, value + slack), within)
                        .filter(found -> found.low() > within.low()
                                && found.high() < within.high()
                                && found.width() <= 1e-9 * (Math.abs(found.low()) + Math.min(1, span.width())))
                        .stream())
                .mapToDouble(found -> (found.low() + found.high()) / 2)
                .findFirst();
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
