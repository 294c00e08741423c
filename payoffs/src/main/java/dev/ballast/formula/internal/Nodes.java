package dev.ballast.formula.internal;

import com.google.common.collect.Lists;
import dev.ballast.algebra.internal.Polynomial;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Builds nodes, folding what is constant. */
public final class Nodes {
    private static final Node MINUS_ONE = constant(-1);
    private static final int LOG_DEPTH = 6;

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
        if (areConstant(arguments)) {
            double[] values = new double[arguments.size()];
            for (int k = 0; k < values.length; k++) {
                values[k] = ((Node.Constant) arguments.get(k)).value();
            }
            double value = operator.at(values);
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

    private static boolean areConstant(List<Node> nodes) {
        for (Node node : nodes) {
            if (!(node instanceof Node.Constant)) {
                return false;
            }
        }
        return true;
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
            case LOG -> exponentOf(a, LOG_DEPTH);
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

    /** The log of a product of exponentials and positive numbers, such as an asset's price; else null. */
    private static @Nullable Node exponentOf(Node node, int depth) {
        if (node instanceof Node.Constant constant && constant.value() > 0) {
            return apply(Builtin.LOG, node);
        }
        if (depth == 0
                || !(node instanceof Operation operation)
                || !(operation.operator() instanceof Builtin operator)) {
            return null;
        }
        List<Node> sides = operation.arguments();
        if (operator == Builtin.EXP) {
            return sides.get(0);
        }
        Node first = exponentOf(sides.get(0), depth - 1);
        Node last = sides.size() == 1 ? first : exponentOf(sides.get(1), depth - 1);
        if (first == null || last == null) {
            return null;
        }
        return switch (operator) {
            case MULTIPLY -> plus(first, last);
            case DIVIDE -> minus(first, last);
            case SQUARE -> times(2, first);
            case SQRT -> times(0.5, first);
            default -> null;
        };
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
                || (operator == Builtin.MULTIPLY
                        && (sides.get(0) instanceof Node.Constant || sides.get(1) instanceof Node.Constant))
                || (operator == Builtin.DIVIDE && sides.get(1) instanceof Node.Constant);
    }

    /** A node as a weighted sum of parts that are not {@linkplain #isLinear linear}. A constant is a weight on 1. */
    public static Map<Node, Double> terms(Node root) {
        Map<Node, Double> weights = new HashMap<>(Map.of(root, 1.0));
        Map<Node, Double> terms = new LinkedHashMap<>();
        for (Node node : Lists.reverse(List.copyOf(Graph.inOrder(root)))) {
            double weight = weights.getOrDefault(node, 0.0);
            if (weight != 0 && node instanceof Node.Constant constant) {
                terms.merge(Node.ONE, weight * constant.value(), Double::sum);
            } else if (weight != 0 && node instanceof Operation operation && isLinear(operation)) {
                passOn(operation, weight, weights);
            } else if (weight != 0) {
                terms.put(node, weight);
            }
        }
        return terms;
    }

    private static void passOn(Operation linear, double weight, Map<Node, Double> weights) {
        Node a = linear.arguments().get(0);
        Node b = linear.arguments().get(1);
        if (linear.operator() == Builtin.MULTIPLY && a instanceof Node.Constant factor) {
            weights.merge(b, weight * factor.value(), Double::sum);
        } else if (linear.operator() == Builtin.DIVIDE && b instanceof Node.Constant divisor) {
            weights.merge(a, weight / divisor.value(), Double::sum);
        } else {
            weights.merge(a, weight, Double::sum);
            weights.merge(b, linear.operator() == Builtin.ADD ? weight : -weight, Double::sum);
        }
    }

    /** The opposite of {@link #terms}. */
    public static Node sum(Map<Node, Double> terms) {
        return terms.entrySet().stream()
                .map(term -> times(term.getValue(), term.getKey()))
                .reduce(Node.ZERO, Nodes::plus);
    }
}
