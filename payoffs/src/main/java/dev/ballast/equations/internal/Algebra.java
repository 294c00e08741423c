package dev.ballast.equations.internal;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Iterables;
import dev.ballast.algebra.internal.Polynomial;
import dev.ballast.formula.internal.Builtin;
import dev.ballast.formula.internal.Graph;
import dev.ballast.formula.internal.Node;
import dev.ballast.formula.internal.Operation;
import dev.ballast.formula.internal.Operator;
import dev.ballast.model.polynomial.internal.Coefficients;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * Multiplies out formulas at given values of the parameters. The result is a polynomial whose variables are, in order: the model's
 * own, {@code rate}, {@code dt}, the Brownian increments, and the square roots that have been met.
 */
final class Algebra {
    private static final int MOST_DEGREE = 16;
    private static final String NOT_POLYNOMIAL = ", so the model is not polynomial";

    final int rate;
    final int timeStep;
    final int firstNoise;
    final int firstRoot;
    final List<Polynomial> radicands = new ArrayList<>();
    /** Where each radicand that must keep its sign was first met. */
    final Map<Polynomial, Span> signed = new LinkedHashMap<>();

    private final Equations equations;
    private final Map<String, Double> values;
    private final double[] start;

    Algebra(Equations equations, Map<String, Double> values, double[] start) {
        this.equations = equations;
        this.values = values;
        this.start = start;
        rate = start.length;
        timeStep = rate + 1;
        firstNoise = timeStep + 1;
        firstRoot = firstNoise + equations.noises.size();
    }

    Polynomial expand(Equations.Part part) {
        return requireNonNull(expandAll(part).get(part.formula()));
    }

    /** The factors of something that must not be negative. */
    Factors factors(Equations.Part part) {
        return factors(part.formula(), expandAll(part), part.place());
    }

    private Map<Node, Polynomial> expandAll(Equations.Part part) {
        Map<Node, Polynomial> known = new HashMap<>();
        for (Node node : Graph.inOrder(part.formula())) {
            Polynomial value = node instanceof Operation operation ? apply(operation, known, part.place()) : leaf(node);
            if (!Double.isFinite(value.magnitude())) {
                throw part.place().slip("this has no finite value at the parameters given");
            } else if (value.degree() > MOST_DEGREE) {
                throw part.place().slip("its degree is above the limit of " + MOST_DEGREE);
            }
            known.put(node, value);
        }
        return known;
    }

    private Polynomial leaf(Node node) {
        if (node instanceof Node.Coordinate variable) {
            return Polynomial.variable(variable.index());
        } else if (node instanceof Node.Constant constant) {
            return Polynomial.constant(constant.value());
        }
        String name = ((Node.Variable) node).name();
        Double value = values.get(name);
        return value != null
                ? Polynomial.constant(value)
                : Polynomial.variable(
                        name.equals(Equations.RATE)
                                ? rate
                                : name.equals(Equations.TIME_STEP)
                                        ? timeStep
                                        : firstNoise + equations.noises.indexOf(name));
    }

    Polynomial times(Polynomial one, Polynomial other) {
        return Coefficients.product(one, other, firstRoot, radicands);
    }

    private Polynomial apply(Operation node, Map<Node, Polynomial> known, Span place) {
        List<Polynomial> sides = node.arguments().stream().map(known::get).toList();
        Polynomial a = sides.get(0);
        Polynomial b = sides.get(sides.size() - 1);
        Builtin operator = (Builtin) node.operator();
        boolean isConstant = sides.stream().allMatch(side -> side.degree() == 0);
        if (isConstant && operator != Builtin.SQRT) {
            return Polynomial.constant(operator.at(
                    sides.stream().mapToDouble(Polynomial::coefficient).toArray()));
        }
        return switch (operator) {
            case ADD -> Polynomial.cleanSum(List.of(a, b));
            case SUBTRACT -> Polynomial.cleanSum(List.of(a, b.times(-1)));
            case MULTIPLY, SQUARE -> times(a, b);
            case DIVIDE -> {
                if (b.degree() > 0) {
                    throw place.slip("this divides by a variable" + NOT_POLYNOMIAL);
                }
                yield a.times(1 / b.coefficient());
            }
            case SQRT -> root(factors(node.arguments().get(0), known, place), place);
            case ABS -> root(Factors.of(List.of(ofState(a, place), a), start), place);
            case POWER -> power(node.arguments().get(0), b, known, place);
            default ->
                throw place.slip((operator == Builtin.GREATER
                                ? "a comparison"
                                : operator.name().toLowerCase(Locale.ROOT))
                        + " of a variable stands here" + NOT_POLYNOMIAL
                        + (operator == Builtin.MAX ? "; a root needs no max, since it is cut off at 0 anyway" : ""));
        };
    }

    private Polynomial power(Node base, Polynomial exponent, Map<Node, Polynomial> known, Span place) {
        double halves = 2 * exponent.coefficient();
        if (exponent.degree() > 0 || halves != Math.rint(halves) || halves < 0 || halves > 2 * MOST_DEGREE) {
            throw place.slip("the model is not polynomial: a variable's power must be 0.5, 1, 1.5 or the like, up to "
                    + MOST_DEGREE);
        }
        Polynomial result = halves % 2 == 0 ? Polynomial.ONE : root(factors(base, known, place), place);
        for (int i = 2; i <= halves; i += 2) {
            result = times(result, requireNonNull(known.get(base)));
        }
        return result;
    }

    /** Keeps apart the factors that were written apart. */
    private Factors factors(Node product, Map<Node, Polynomial> known, Span place) {
        List<Polynomial> written = new ArrayList<>();
        Deque<Node> pending = new ArrayDeque<>(List.of(product));
        while (!pending.isEmpty()) {
            Node node = pending.pop();
            Polynomial value = ofState(requireNonNull(known.get(node)), place);
            List<Node> sides = Graph.arguments(node);
            Operator operator = node instanceof Operation operation ? operation.operator() : Builtin.ADD;
            if (operator == Builtin.MULTIPLY || (operator == Builtin.SQUARE && value.degree() > 0)) {
                pending.addAll(List.of(sides.get(0), sides.get(sides.size() - 1)));
            } else if (operator == Builtin.DIVIDE) {
                pending.add(sides.get(0));
                written.add(Polynomial.constant(
                        1 / requireNonNull(known.get(sides.get(1))).coefficient()));
            } else {
                written.add(value);
            }
        }
        return Factors.of(written, start);
    }

    Polynomial ofState(Polynomial value, Span place) {
        if (value.variables().stream().anyMatch(variable -> variable >= rate)) {
            throw place.slip(
                    "under a root, in a correlation and in the domain there may be only a polynomial of the variables, without rate, dt, dW or a root");
        }
        return value;
    }

    Polynomial root(Factors factors, Span place) {
        if (factors.scale() < 0) {
            throw place.slip("what stands under the root is negative at the start");
        }
        factors.single().forEach(factor -> signed.putIfAbsent(factor, place));
        return Stream.concat(
                        factors.single().stream(), factors.squared().stream().map(factor -> factor.times(factor)))
                .map(this::symbol)
                .reduce(Polynomial.constant(Math.sqrt(factors.scale())), this::times);
    }

    Polynomial root(Polynomial radicand, Span place) {
        return root(Factors.of(List.of(radicand), start), place);
    }

    private Polynomial symbol(Polynomial radicand) {
        if (radicands.stream().noneMatch(other -> radicand.isNear(other, Factors.SAME))) {
            radicands.add(radicand);
        }
        return Polynomial.variable(
                firstRoot + Iterables.indexOf(radicands, other -> radicand.isNear(other, Factors.SAME)));
    }

    /** The model's variables that a polynomial reads, also under its roots. */
    Set<Integer> reads(Polynomial polynomial) {
        Set<Integer> read = new TreeSet<>();
        for (int variable : polynomial.variables()) {
            read.addAll(
                    variable >= firstRoot
                            ? radicands.get(variable - firstRoot).variables()
                            : variable < rate ? List.of(variable) : List.of());
        }
        return read;
    }
}
