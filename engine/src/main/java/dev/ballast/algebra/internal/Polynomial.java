package dev.ballast.algebra.internal;

import com.google.common.primitives.Ints;
import java.io.Serializable;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** An immutable polynomial in numbered variables. Terms keep the order in which they arose, so that sums repeat exactly. */
public final class Polynomial implements Serializable {
    /** Work on so few is over too soon to be worth stopping. */
    private static final int FEW_TERMS = 1000;

    private static final int MOST_TERMS = 200_000;
    public static final int MOST_DEGREE = 64;
    public static final Polynomial ZERO = new Polynomial(new LinkedHashMap<>());
    public static final Polynomial ONE = constant(1);

    private static final long MOST_PRODUCTS = 5_000_000;

    /** A sum below this share of its terms' sizes is what rounding has left of 0. */
    private static final double CANCELLED = 1e-13;

    private final Map<Monomial, Double> terms;

    private Polynomial(Map<Monomial, Double> terms) {
        terms.values().removeIf(coefficient -> coefficient == 0);
        this.terms = Collections.unmodifiableMap(terms);
    }

    public static Polynomial of(Map<Monomial, Double> terms) {
        return new Polynomial(new LinkedHashMap<>(terms));
    }

    public static Polynomial constant(double value) {
        return of(Map.of(Monomial.ONE, value));
    }

    public static Polynomial variable(int variable) {
        return of(Map.of(Monomial.of(variable), 1.0));
    }

    /** The sum of the squares of the first variables. */
    public static Polynomial squaredLength(int variables) {
        return sum(IntStream.range(0, variables)
                .mapToObj(k -> variable(k).power(2))
                .toList());
    }

    public static Polynomial sum(List<Polynomial> parts) {
        Map<Monomial, Double> sum = new LinkedHashMap<>();
        parts.forEach(part -> part.addTo(sum, Monomial.ONE, 1));
        return new Polynomial(sum);
    }

    /** As {@link #sum}, but terms that cancel to within rounding are dropped, so that the result has its true degree. */
    public static Polynomial cleanSum(List<Polynomial> parts) {
        Map<Monomial, Double> sum = new LinkedHashMap<>(sum(parts).terms);
        Map<Monomial, Double> sizes = new HashMap<>();
        parts.forEach(
                part -> part.terms.forEach((monomial, value) -> sizes.merge(monomial, Math.abs(value), Double::sum)));
        sum.entrySet()
                .removeIf(term -> Double.isFinite(term.getValue())
                        && Math.abs(term.getValue()) <= CANCELLED * sizes.getOrDefault(term.getKey(), 0.0));
        return new Polynomial(sum);
    }

    public static Polynomial term(double coefficient, Monomial monomial) {
        return of(Map.of(monomial, coefficient));
    }

    /** Adds weight × factor × this to the terms of a sum under construction. */
    public void addTo(Map<Monomial, Double> sum, Monomial factor, double weight) {
        terms.forEach((monomial, coefficient) ->
                sum.merge(factor.degree() == 0 ? monomial : monomial.times(factor), weight * coefficient, Double::sum));
        checkTerms(sum.size());
    }

    public static void checkTerms(double count) {
        if (count > FEW_TERMS) {
            Cancellation.check();
        }
        if (count > MOST_TERMS) {
            throw new TooLargeException(
                    "the degree and dimension give more than the limit of " + MOST_TERMS + " monomials");
        }
    }

    public Map<Monomial, Double> terms() {
        return terms;
    }

    public int degree() {
        return terms.keySet().stream().mapToInt(Monomial::degree).max().orElse(0);
    }

    public Polynomial plus(Polynomial other) {
        return sum(List.of(this, other));
    }

    public Polynomial minus(Polynomial other) {
        return plus(other.times(-1));
    }

    public Polynomial times(double factor) {
        Map<Monomial, Double> scaled = new LinkedHashMap<>();
        addTo(scaled, Monomial.ONE, factor);
        return new Polynomial(scaled);
    }

    public Polynomial times(Polynomial other) {
        if ((long) terms.size() * other.terms.size() > MOST_PRODUCTS || degree() + other.degree() > MOST_DEGREE) {
            throw new TooLargeException(
                    "a product passes the limit of degree " + MOST_DEGREE + " or of " + MOST_PRODUCTS + " terms");
        }
        Map<Monomial, Double> product = new LinkedHashMap<>();
        other.terms.forEach((monomial, coefficient) -> addTo(product, monomial, coefficient));
        return new Polynomial(product);
    }

    public Polynomial power(int exponent) {
        Polynomial result = ONE;
        for (int i = 0; i < exponent; i++) {
            result = result.times(this);
        }
        return result;
    }

    /** Replaces variables by polynomials, all at once. */
    public Polynomial substitute(Map<Integer, Polynomial> replacements) {
        Map<Monomial, Double> sum = new LinkedHashMap<>();
        terms.forEach((monomial, coefficient) -> {
            Monomial kept = monomial;
            Polynomial replaced = ONE;
            for (int i = 0; i < monomial.degree(); i++) {
                Polynomial replacement = replacements.get(monomial.factor(i));
                if (replacement != null) {
                    kept = kept.without(monomial.factor(i));
                    replaced = replaced.times(replacement);
                }
            }
            replaced.addTo(sum, kept, coefficient);
        });
        return new Polynomial(sum);
    }

    /** The value at a point; variables beyond its length are 0. */
    public double at(double... point) {
        double sum = 0;
        for (Map.Entry<Monomial, Double> term : terms.entrySet()) {
            double product = term.getValue();
            for (int i = 0; i < term.getKey().degree(); i++) {
                int variable = term.getKey().factor(i);
                product *= variable < point.length ? point[variable] : 0;
            }
            sum += product;
        }
        return sum;
    }

    /** The sum of the sizes of the coefficients, to which rounding errors are proportional. */
    public double magnitude() {
        return terms.values().stream().mapToDouble(Math::abs).sum();
    }

    public boolean isZero() {
        return terms.isEmpty();
    }

    /** The coefficient of the product of these variables. */
    public double coefficient(int... variables) {
        return terms.getOrDefault(Monomial.of(variables), 0.0);
    }

    /** The variables that occur, in rising order. */
    public List<Integer> variables() {
        SortedSet<Integer> all = new TreeSet<>();
        terms.keySet().forEach(monomial -> all.addAll(Ints.asList(monomial.variables())));
        return List.copyOf(all);
    }

    public Polynomial derivative(int variable) {
        Map<Monomial, Double> slope = new LinkedHashMap<>();
        terms.forEach((monomial, coefficient) -> {
            if (monomial.power(variable) > 0) {
                slope.put(monomial.without(variable), coefficient * monomial.power(variable));
            }
        });
        return new Polynomial(slope);
    }

    /** With another number for each variable. */
    public Polynomial renumbered(IntUnaryOperator number) {
        Map<Monomial, Double> result = new LinkedHashMap<>();
        terms.forEach((monomial, coefficient) -> {
            int[] factors = new int[monomial.degree()];
            Arrays.setAll(factors, i -> number.applyAsInt(monomial.factor(i)));
            result.merge(Monomial.of(factors), coefficient, Double::sum);
        });
        return new Polynomial(result);
    }

    /** Whether the coefficients differ by at most this share of their size. */
    public boolean isNear(Polynomial other, double share) {
        return minus(other).magnitude() <= share * Math.max(magnitude(), other.magnitude());
    }

    /** As a formula, with six digits. */
    public String show(IntFunction<String> names) {
        StringBuilder text = new StringBuilder();
        terms.entrySet().stream()
                .sorted(Comparator.comparingInt(term -> term.getKey().degree()))
                .forEach(term -> {
                    List<String> factors = new ArrayList<>();
                    String size = new BigDecimal(Math.abs(term.getValue()))
                            .round(new MathContext(6))
                            .stripTrailingZeros()
                            .toPlainString();
                    if (!size.equals("1") || term.getKey().degree() == 0) {
                        factors.add(size);
                    }
                    for (int variable : term.getKey().variables()) {
                        int power = term.getKey().power(variable);
                        factors.add(names.apply(variable) + (power > 1 ? "^" + power : ""));
                    }
                    text.append(term.getValue() < 0 ? (text.isEmpty() ? "-" : " - ") : text.isEmpty() ? "" : " + ")
                            .append(String.join("*", factors));
                });
        return text.isEmpty() ? "0" : text.toString();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Polynomial that && terms.equals(that.terms);
    }

    @Override
    public int hashCode() {
        return terms.hashCode();
    }
}
