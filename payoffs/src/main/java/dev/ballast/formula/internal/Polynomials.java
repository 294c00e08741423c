package dev.ballast.formula.internal;

import dev.ballast.algebra.internal.Monomial;
import dev.ballast.algebra.internal.Polynomial;
import dev.ballast.algebra.internal.TooLargeException;
import dev.ballast.model.internal.Dynamics;
import dev.ballast.model.internal.Generator;
import dev.ballast.model.internal.Units;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** Converts between nodes and polynomials in a model's standard coordinates. */
public final class Polynomials {
    private static final double MOST_ROUNDING = 1e-10;

    private Polynomials() {}

    /**
     * The node as a polynomial, if it is one in its leaves.
     *
     * @throws TooLargeException if it cannot be held, or not to ten digits
     */
    public static Optional<Polynomial> of(Node root, Function<Node, Polynomial> leaves) {
        if (!isPolynomial(root)) {
            return Optional.empty();
        }
        Rounded whole = Graph.<Rounded>fold(root, (node, arguments) -> {
            if (node instanceof Operation operation) {
                return arguments.get(0).apply((Builtin) operation.operator(), arguments.get(arguments.size() - 1));
            }
            return Rounded.of(
                    node instanceof Node.Constant constant ? Polynomial.constant(constant.value()) : leaves.apply(node),
                    0);
        });
        if (whole.error() > MOST_ROUNDING * Math.max(1, whole.size())) {
            throw new TooLargeException("its terms cancel, so that rounding would show in the result");
        }
        return Optional.of(whole.value());
    }

    /** A polynomial, the sum of its coefficients' sizes, and a bound on that of their rounding errors. */
    private record Rounded(Polynomial value, double size, double error) {
        static Rounded of(Polynomial value, double inherited) {
            double size = value.magnitude();
            return new Rounded(value, size, inherited + Math.ulp(size) / 2);
        }

        Rounded apply(Builtin operator, Rounded other) {
            return switch (operator) {
                case ADD -> of(value.plus(other.value), error + other.error);
                case SUBTRACT -> of(value.minus(other.value), error + other.error);
                case DIVIDE -> of(value.times(1 / other.value.at()), error / other.size);
                default -> of(value.times(other.value), error * other.size + size * other.error);
            };
        }
    }

    public static boolean isPolynomial(Node root) {
        return Graph.inOrder(root).stream().allMatch(Polynomials::keepsPolynomials);
    }

    /** Whether a node is a polynomial if its arguments are. */
    public static boolean keepsPolynomials(Node node) {
        if (!(node instanceof Operation operation)) {
            return true;
        }
        return operation.operator() instanceof Builtin operator
                && switch (operator) {
                    case ADD, SUBTRACT, MULTIPLY, SQUARE -> true;
                    case DIVIDE ->
                        operation.arguments().get(1) instanceof Node.Constant divisor && divisor.value() != 0;
                    default -> false;
                };
    }

    /** A resolved function of the state as a polynomial, with {@code time} for t. */
    public static Optional<Polynomial> ofState(Node function, Generator generator, Polynomial time) {
        return of(function, leaf -> {
            if (leaf instanceof Node.Coordinate coordinate) {
                return generator.coordinate(coordinate.index());
            }
            return leaf == Node.Symbol.TIME
                    ? time
                    : Polynomial.squaredLength(generator.dynamics().dimension());
        });
    }

    /** As {@link #ofState}, at a fixed time, in which the function need not be a polynomial. */
    public static Optional<Polynomial> atTime(Node function, Generator generator, double time) {
        return ofState(
                Graph.replaceLeaves(function, leaf -> leaf == Node.Symbol.TIME ? Nodes.constant(time) : leaf),
                generator,
                Polynomial.ZERO);
    }

    public static Node standardCoordinate(int index, Units units) {
        return Nodes.times(1 / units.radius(), Nodes.minus(new Node.Coordinate(index), Nodes.constant(units.centre())));
    }

    public static Node toNode(Polynomial polynomial, Dynamics dynamics) {
        Node sum = Node.ZERO;
        for (Map.Entry<Monomial, Double> term : polynomial.terms().entrySet()) {
            Node product = Nodes.constant(term.getValue());
            for (int variable : term.getKey().variables()) {
                product = Nodes.times(
                        product,
                        Nodes.apply(
                                Builtin.POWER,
                                standardCoordinate(variable, dynamics.units(variable)),
                                Nodes.constant(term.getKey().power(variable))));
            }
            sum = Nodes.plus(sum, product);
        }
        return sum;
    }
}
