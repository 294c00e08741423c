package dev.ballast.formula.internal;

import com.google.common.collect.Lists;
import dev.ballast.algebra.internal.Polynomial;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Builds nodes, folding what is constant. */
public final class Nodes {
    private static final Node MINUS_ONE = constant(-1);

    private Nodes() {}

    public static Node constant(double value) {
        return new Node.Constant(value);
    }

    public static Node plus(Node a, Node b) {
        return apply(Builtin.ADD, a, b);
    }

    public static Node minus(Node a, Node b) {
        return apply(Builtin.SUBTRACT, a, b);
    }

    public static Node times(Node a, Node b) {
        return apply(Builtin.MULTIPLY, a, b);
    }

    public static Node times(double a, Node b) {
        return times(constant(a), b);
    }

    public static Node over(Node a, Node b) {
        return apply(Builtin.DIVIDE, a, b);
    }

    public static Node greater(Node a, Node b) {
        return apply(Builtin.GREATER, a, b);
    }

    public static Node not(Node indicator) {
        return minus(Node.ONE, indicator);
    }

    public static Node apply(Operator operator, Node... arguments) {
        return apply(operator, List.of(arguments));
    }

    public static Node apply(Operator operator, List<Node> arguments) {
        if (arguments.stream().allMatch(Node.Constant.class::isInstance)) {
            double value = operator.at(arguments.stream()
                    .mapToDouble(node -> ((Node.Constant) node).value())
                    .toArray());
            // What has no value stays as it is written, to be explained if a path ever reaches it.
            return Double.isFinite(value) ? constant(value) : Operation.of(operator, arguments);
        }
        Node simpler = operator instanceof Builtin builtin ? simpler(builtin, arguments) : null;
        if (simpler != null) {
            return simpler;
        }
        // One order, so that 100*x and x*100 are one formula.
        boolean swaps =
                (operator == Builtin.ADD || operator == Builtin.MULTIPLY) && arguments.get(1) instanceof Node.Constant;
        return Operation.of(operator, swaps ? Lists.reverse(arguments) : arguments);
    }

    private static @Nullable Node simpler(Builtin operator, List<Node> arguments) {
        Node a = arguments.get(0);
        Node b = arguments.get(arguments.size() - 1);
        return switch (operator) {
            case ADD -> a.equals(Node.ZERO) ? b : b.equals(Node.ZERO) ? a : null;
            case SUBTRACT -> b.equals(Node.ZERO) ? a : null;
            case MULTIPLY -> simplerProduct(a, b);
            case DIVIDE -> b.equals(Node.ONE) || a.equals(Node.ZERO) ? a : null;
            case SQUARE -> a.equals(radius()) ? Node.Symbol.SQUARED_RADIUS : null;
            case POWER -> b instanceof Node.Constant exponent ? simplerPower(a, exponent.value()) : null;
            case IF -> a instanceof Node.Constant condition ? arguments.get(condition.value() != 0 ? 1 : 2) : null;
            default -> null;
        };
    }

    private static @Nullable Node simplerProduct(Node a, Node b) {
        if (a.equals(Node.ZERO) || b.equals(Node.ONE)) {
            return a;
        } else if (b.equals(Node.ZERO) || a.equals(Node.ONE)) {
            return b;
        }
        if (a.equals(MINUS_ONE)
                && b instanceof Operation product
                && product.operator() == Builtin.MULTIPLY
                && product.arguments().contains(MINUS_ONE)) {
            return product.arguments().get(1 - product.arguments().indexOf(MINUS_ONE));
        }
        return a.equals(b) ? apply(Builtin.SQUARE, a) : null;
    }

    private static @Nullable Node simplerPower(Node base, double exponent) {
        if (exponent == 0.5) {
            return apply(Builtin.SQRT, base);
        } else if (exponent != Math.rint(exponent) || Math.abs(exponent) > Polynomial.MOST_DEGREE) {
            return null;
        }
        return exponent < 0 ? over(Node.ONE, wholePower(base, (int) -exponent)) : wholePower(base, (int) exponent);
    }

    private static Node wholePower(Node base, int exponent) {
        if (exponent < 2) {
            return exponent == 0 ? Node.ONE : base;
        }
        Node even = wholePower(apply(Builtin.SQUARE, base), exponent / 2);
        return exponent % 2 == 0 ? even : times(even, base);
    }

    public static Node radius() {
        return Operation.of(Builtin.SQRT, List.of(Node.Symbol.SQUARED_RADIUS));
    }

    /** The node with each bare variable read at a time. Readings stay as they are. */
    public static Node at(Node node, double time) {
        return Graph.replaceLeaves(node, leaf -> {
            if (leaf == Node.Symbol.TIME) {
                return constant(time);
            }
            return leaf instanceof Node.Constant || leaf instanceof Reading
                    ? leaf
                    : Reading.of(Reading.Statistic.SUM, leaf, List.of(time), time);
        });
    }

    /** Whether an operation only adds, subtracts, or scales by a constant. */
    public static boolean isLinear(Operation operation) {
        Operator operator = operation.operator();
        List<Node> sides = operation.arguments();
        return operator == Builtin.ADD
                || operator == Builtin.SUBTRACT
                || (operator == Builtin.MULTIPLY && sides.stream().anyMatch(Node.Constant.class::isInstance))
                || (operator == Builtin.DIVIDE && sides.get(1) instanceof Node.Constant);
    }
}
