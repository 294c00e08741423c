package dev.ballast.claim.affine.internal;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Iterables;
import com.google.common.collect.Maps;
import com.google.common.collect.Sets;
import dev.ballast.formula.internal.Builtin;
import dev.ballast.formula.internal.Graph;
import dev.ballast.formula.internal.Linear;
import dev.ballast.formula.internal.Node;
import dev.ballast.formula.internal.Nodes;
import dev.ballast.formula.internal.Operation;
import dev.ballast.formula.internal.Range;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BinaryOperator;

/**
 * A function that is a sum of exponentials of the state on each stretch of one linear direction, as calls, puts, digitals,
 * powers and discount factors are.
 *
 * @param direction with no constant; 0 if there is only one stretch
 * @param stretches by their lower ends: the coefficient of each exponent
 */
record Exponentials(Linear direction, NavigableMap<Double, Map<Linear, Double>> stretches) {

    /** Products multiply the number of terms, and each term needs an inversion. */
    private static final int MOST_TERMS = 64;

    private static final Linear FLAT = Linear.of(0);

    /** coefficient × exp(exponent), where the direction is within the window. */
    record Term(double coefficient, Linear exponent, Range window) {}

    static Optional<Exponentials> of(Node root) {
        return requireNonNull(ofParts(root).get(root));
    }

    /** For every part of a formula of readings. */
    static Map<Node, Optional<Exponentials>> ofParts(Node root) {
        Map<Node, Optional<Exponentials>> parts = new HashMap<>();
        for (Node node : Graph.inOrder(root)) {
            Optional<Exponentials> own = Optional.empty();
            if (node instanceof Node.Constant constant) {
                own = Optional.of(single(constant.value(), FLAT));
            } else if (node instanceof Operation operation && operation.operator() instanceof Builtin operator) {
                List<Exponentials> known = operation.arguments().stream()
                        .flatMap(argument -> requireNonNull(parts.get(argument)).stream())
                        .toList();
                own = known.size() == operation.arguments().size()
                        ? apply(operator, known)
                        : ofLinear(operator, operation.arguments());
            }
            parts.put(node, own.filter(Exponentials::isUsable));
        }
        return parts;
    }

    private boolean isUsable() {
        return terms().size() <= MOST_TERMS && terms().stream().allMatch(term -> Double.isFinite(term.coefficient));
    }

    private static Exponentials single(double coefficient, Linear exponent) {
        return new Exponentials(
                FLAT,
                new TreeMap<>(Map.of(
                        Double.NEGATIVE_INFINITY,
                        coefficient == 0
                                ? Map.of()
                                : Map.of(
                                        exponent.withoutConstant(),
                                        coefficient * StrictMath.exp(exponent.constant())))));
    }

    private static Optional<Exponentials> ofLinear(Builtin operator, List<Node> arguments) {
        return switch (operator) {
            case EXP -> Linear.of(arguments.get(0)).map(exponent -> single(1, exponent));
            case GREATER ->
                Linear.of(Nodes.minus(arguments.get(0), arguments.get(1))).map(Exponentials::indicator);
            default -> Optional.empty();
        };
    }

    /** 1 where a linear function is above 0. */
    private static Exponentials indicator(Linear gap) {
        if (gap.weights().isEmpty()) {
            return single(gap.constant() > 0 ? 1 : 0, FLAT);
        }
        double scale = requireNonNull(gap.weights().lastEntry()).getValue();
        Map<Linear, Double> one = Map.of(FLAT, 1.0);
        return new Exponentials(
                gap.withoutConstant().times(1 / scale),
                new TreeMap<>(Map.of(
                        Double.NEGATIVE_INFINITY,
                        scale > 0 ? Map.of() : one,
                        -gap.constant() / scale + 0.0,
                        scale > 0 ? one : Map.of())));
    }

    private static Optional<Exponentials> apply(Builtin operator, List<Exponentials> arguments) {
        Exponentials a = arguments.get(0);
        Exponentials b = arguments.get(arguments.size() - 1);
        return switch (operator) {
            case ADD -> a.plus(1, b);
            case SUBTRACT -> a.plus(-1, b);
            case MULTIPLY, SQUARE -> a.times(b);
            case DIVIDE -> b.power(-1).flatMap(a::times);
            case SQRT -> a.power(0.5);
            case POWER ->
                b.only().filter(term -> term.exponent.equals(FLAT)).flatMap(term -> a.power(term.coefficient));
            case GREATER -> a.isAbove(b);
            case MAX -> a.isAbove(b).flatMap(condition -> condition.choose(a, b));
            case MIN -> a.isAbove(b).flatMap(condition -> condition.choose(b, a));
            case ABS -> single(0, FLAT).plus(-1, a).flatMap(negated -> apply(Builtin.MAX, List.of(a, negated)));
            case IF ->
                a.terms().stream().allMatch(term -> term.exponent.equals(FLAT) && term.coefficient == 1)
                        ? a.choose(arguments.get(1), b)
                        : Optional.empty();
            default -> Optional.empty();
        };
    }

    List<Term> terms() {
        List<Term> terms = new ArrayList<>();
        stretches.forEach((low, sum) -> {
            Range window =
                    new Range(low, Objects.requireNonNullElse(stretches.higherKey(low), Double.POSITIVE_INFINITY));
            sum.forEach((exponent, coefficient) -> terms.add(new Term(coefficient, exponent, window)));
        });
        return terms;
    }

    /** The function's only term, if it is a single exponential everywhere. */
    Optional<Term> only() {
        return terms().stream().findFirst().filter(term -> stretches.size() == 1 && terms().size() == 1);
    }

    private Optional<Exponentials> power(double order) {
        return only().map(term -> single(StrictMath.pow(term.coefficient, order), term.exponent.times(order)));
    }

    private Optional<Exponentials> plus(double weight, Exponentials other) {
        return combine(other, (own, others) -> {
            Map<Linear, Double> sum = new LinkedHashMap<>(own);
            others.forEach((exponent, coefficient) -> sum.merge(exponent, weight * coefficient, Double::sum));
            return sum;
        });
    }

    private Optional<Exponentials> times(Exponentials other) {
        return combine(other, (own, others) -> {
            Map<Linear, Double> product = new LinkedHashMap<>();
            own.forEach(
                    (first, a) -> others.forEach((second, b) -> product.merge(first.plus(second), a * b, Double::sum)));
            return product;
        });
    }

    private Optional<Exponentials> choose(Exponentials yes, Exponentials no) {
        return single(1, FLAT)
                .plus(-1, this)
                .flatMap(no::times)
                .flatMap(otherwise -> times(yes).flatMap(chosen -> chosen.plus(1, otherwise)));
    }

    private Optional<Exponentials> combine(Exponentials other, BinaryOperator<Map<Linear, Double>> operation) {
        if (stretches.size() > 1 && other.stretches.size() > 1 && !direction.equals(other.direction)) {
            return Optional.empty();
        }
        NavigableMap<Double, Map<Linear, Double>> result = new TreeMap<>();
        Map<Linear, Double> last = Map.of();
        for (double low : new TreeSet<>(Sets.union(stretches.keySet(), other.stretches.keySet()))) {
            Map<Linear, Double> sum = operation.apply(from(low), other.from(low));
            sum.values().removeIf(coefficient -> coefficient == 0);
            if (result.isEmpty() || !sum.equals(last)) {
                result.put(low, sum);
            }
            last = sum;
        }
        return Optional.of(new Exponentials(stretches.size() > 1 ? direction : other.direction, result));
    }

    private Map<Linear, Double> from(double low) {
        return requireNonNull(stretches.floorEntry(low)).getValue();
    }

    /** The indicator of this &gt; other. It is known if, on each stretch, the difference keeps its sign, has just two terms, or has {@link OneRoot}. */
    private Optional<Exponentials> isAbove(Exponentials other) {
        return plus(-1, other).flatMap(gap -> {
            Optional<Exponentials> all = Optional.of(single(0, FLAT));
            for (double low : gap.stretches.keySet()) {
                NavigableMap<Double, Map<Linear, Double>> window = new TreeMap<>(
                        Maps.toMap(gap.stretches.keySet(), from -> from == low ? Map.of(FLAT, 1.0) : Map.of()));
                all = all.flatMap(before -> isPositive(gap.from(low))
                        .flatMap(new Exponentials(gap.direction, window)::times)
                        .flatMap(own -> before.plus(1, own)));
            }
            return all;
        });
    }

    private static Optional<Exponentials> isPositive(Map<Linear, Double> sum) {
        List<Map.Entry<Linear, Double>> terms =
                sum.entrySet().stream().sorted(Map.Entry.comparingByValue()).toList();
        if (terms.isEmpty()
                || terms.get(0).getValue() > 0
                || requireNonNull(Iterables.getLast(terms)).getValue() < 0) {
            return Optional.of(single(!terms.isEmpty() && terms.get(0).getValue() > 0 ? 1 : 0, FLAT));
        }
        Linear gap = terms.get(1).getKey().plus(terms.get(0).getKey().times(-1));
        return terms.size() == 2
                ? Optional.of(indicator(gap.plus(Linear.of(
                        StrictMath.log(terms.get(1).getValue() / -terms.get(0).getValue())))))
                : OneRoot.positiveSide(sum).map(Exponentials::indicator);
    }
}
