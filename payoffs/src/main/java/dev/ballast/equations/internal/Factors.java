package dev.ballast.equations.internal;

import com.google.common.collect.Iterables;
import com.google.common.collect.Maps;
import dev.ballast.algebra.internal.Monomial;
import dev.ballast.algebra.internal.Polynomial;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * A product that must not be negative, as a number times factors that are each 0 or more at the start. Each factor is scaled so that
 * its leading coefficient is 1 or -1, so sqrt(4*v) and sqrt(v) have the same root.
 *
 * @param scale negative if the product is so at the start
 * @param squared the factors that stand twice, and so may have either sign
 */
record Factors(double scale, List<Polynomial> single, List<Polynomial> squared) {
    static final double SAME = 1e-12;
    /** A start that is typed with nine digits may be this far off a curved side, such as the sphere. */
    private static final double OFF_A_CURVE = 1e-8;

    static Factors of(List<Polynomial> written, double[] start) {
        double scale = 1;
        List<Polynomial> single = new ArrayList<>();
        List<Polynomial> squared = new ArrayList<>();
        for (Polynomial factor : written.stream().flatMap(Factors::split).toList()) {
            if (factor.degree() == 0) {
                scale *= factor.coefficient();
                continue;
            }
            double size = Math.abs(leading(factor)) * (signAt(factor, start) < 0 ? -1 : 1);
            Polynomial own = factor.times(1 / size);
            int twin = Iterables.indexOf(single, other -> own.isNear(other, SAME));
            scale *= size;
            if (twin >= 0) {
                squared.add(single.remove(twin));
            } else {
                single.add(own);
            }
        }
        int onEdge = Iterables.indexOf(single, factor -> signAt(factor, start) == 0);
        if (scale < 0 && onEdge >= 0) {
            single.set(onEdge, single.get(onEdge).times(-1));
            scale = -scale;
        }
        return new Factors(scale, single, squared);
    }

    /** 0 within rounding. */
    static int signAt(Polynomial polynomial, double[] point) {
        double size = Polynomial.of(Maps.transformValues(polynomial.terms(), Math::abs))
                .at(Arrays.stream(point).map(Math::abs).toArray());
        double value = polynomial.at(point);
        return Math.abs(value) <= (polynomial.degree() > 1 ? OFF_A_CURVE : SAME) * size ? 0 : (int) Math.signum(value);
    }

    /** The coefficient of the term of highest degree, and among those of the earliest variables. */
    static double leading(Polynomial polynomial) {
        return polynomial.terms().entrySet().stream()
                .min(Comparator.comparing((Map.Entry<Monomial, Double> term) ->
                                -term.getKey().degree())
                        .thenComparing(term -> term.getKey().variables(), Arrays::compare))
                .orElseThrow()
                .getValue();
    }

    /** Takes out the variables that all terms share, and then splits a quadratic in one variable at its roots. */
    private static Stream<Polynomial> split(Polynomial polynomial) {
        List<Integer> variables = polynomial.variables();
        for (int k : variables) {
            if (polynomial.degree() > 1 && isMultiple(polynomial, k)) {
                return Stream.concat(Stream.of(Polynomial.variable(k)), split(divided(polynomial, k)));
            }
        }
        if (variables.size() != 1 || polynomial.degree() != 2) {
            return Stream.of(polynomial);
        }
        int k = variables.get(0);
        double a = polynomial.coefficient(k, k);
        double b = polynomial.coefficient(k);
        double discriminant = b * b - 4 * a * polynomial.coefficient();
        if (!(discriminant > SAME * b * b)) {
            return Stream.of(polynomial);
        }
        double q = -(b + Math.copySign(Math.sqrt(discriminant), b)) / 2;
        double low = Math.min(q / a, polynomial.coefficient() / q);
        double high = Math.max(q / a, polynomial.coefficient() / q);
        return Stream.of(
                Polynomial.constant(-a),
                Polynomial.variable(k).minus(Polynomial.constant(low)),
                Polynomial.constant(high).minus(Polynomial.variable(k)));
    }

    static boolean isMultiple(Polynomial polynomial, int variable) {
        return polynomial.terms().keySet().stream().allMatch(monomial -> monomial.power(variable) > 0);
    }

    /** For a multiple of the variable. */
    static Polynomial divided(Polynomial polynomial, int variable) {
        Map<Monomial, Double> terms = new LinkedHashMap<>();
        polynomial.terms().forEach((monomial, coefficient) -> terms.put(monomial.without(variable), coefficient));
        return Polynomial.of(terms);
    }
}
