package dev.ballast.algebra.internal;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** An immutable polynomial in numbered variables. Terms keep the order in which they arose, so that sums repeat exactly. */
public final class Polynomial {
    /** Work on so few is over too soon to be worth stopping. */
    private static final int FEW_TERMS = 1000;

    private static final int MOST_TERMS = 200_000;
    public static final int MOST_DEGREE = 64;
    public static final Polynomial ZERO = new Polynomial(new LinkedHashMap<>());
    public static final Polynomial ONE = constant(1);

    private static final long MOST_PRODUCTS = 5_000_000;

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
}
