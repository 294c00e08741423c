package dev.ballast.formula.internal;

import dev.ballast.algebra.internal.Monomial;
import dev.ballast.algebra.internal.Polynomial;
import dev.ballast.model.internal.Region;
import dev.ballast.moments.internal.Generator;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** Converts between nodes and polynomials in a model's standard coordinates. */
public final class Polynomials {
    private Polynomials() {}

    /** The node as a polynomial, if it is one in its leaves. */
    public static Optional<Polynomial> of(Node root, Function<Node, Polynomial> leaves) {
        if (!Graph.inOrder(root).stream().allMatch(Polynomials::keepsPolynomials)) {
            return Optional.empty();
        }
        return Optional.of(Graph.<Polynomial>fold(root, (node, arguments) -> {
            if (node instanceof Node.Constant constant) {
                return Polynomial.constant(constant.value());
            }
            if (!(node instanceof Operation operation)) {
                return leaves.apply(node);
            }
            Polynomial a = arguments.get(0);
            Polynomial b = arguments.get(arguments.size() - 1);
            return switch ((Builtin) operation.operator()) {
                case ADD -> a.plus(b);
                case SUBTRACT -> a.minus(b);
                case DIVIDE -> a.times(1 / b.at());
                default -> a.times(b);
            };
        }));
    }

    private static boolean keepsPolynomials(Node node) {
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

    public static Node standardCoordinate(int index, Region units) {
        return Nodes.times(1 / units.radius(), Nodes.minus(new Node.Coordinate(index), Nodes.constant(units.centre())));
    }

    public static Node toNode(Polynomial polynomial, Region units) {
        Node sum = Node.ZERO;
        for (Map.Entry<Monomial, Double> term : polynomial.terms().entrySet()) {
            Node product = Nodes.constant(term.getValue());
            for (int variable : term.getKey().variables()) {
                product = Nodes.times(
                        product,
                        Nodes.apply(
                                Builtin.POWER,
                                standardCoordinate(variable, units),
                                Nodes.constant(term.getKey().power(variable))));
            }
            sum = Nodes.plus(sum, product);
        }
        return sum;
    }
}
