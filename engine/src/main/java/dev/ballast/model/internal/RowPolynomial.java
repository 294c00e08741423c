package dev.ballast.model.internal;

import com.google.common.primitives.Doubles;
import dev.ballast.algebra.internal.Monomial;
import dev.ballast.algebra.internal.Polynomial;
import java.io.Serializable;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.IntStream;

/** A polynomial, made ready to be evaluated on rows of paths. */
public final class RowPolynomial implements Serializable {
    private final double constant;
    private final double[] coefficients;
    private final int[][] factors;

    public RowPolynomial(Polynomial polynomial) {
        constant = polynomial.coefficient();
        Map<Monomial, Double> terms = new LinkedHashMap<>(polynomial.terms());
        terms.remove(Monomial.ONE);
        coefficients = Doubles.toArray(terms.values());
        factors = terms.keySet().stream()
                .map(monomial -> IntStream.range(0, monomial.degree())
                        .map(monomial::factor)
                        .toArray())
                .toArray(int[][]::new);
    }

    /** Writes weight × the value, given a row for each variable. The output and the scratch row are none of those. */
    public void write(double[] out, double weight, double[][] variables, double[] scratch) {
        Arrays.fill(out, weight * constant);
        for (int t = 0; t < factors.length; t++) {
            int[] own = factors[t];
            double[] first = variables[own[0]];
            for (int i = 1; i < own.length - 1; i++) {
                Rows.product(scratch, 1, first, variables[own[i]]);
                first = scratch;
            }
            if (own.length == 1) {
                Rows.add(out, weight * coefficients[t], first);
            } else {
                Rows.addProduct(out, weight * coefficients[t], first, variables[own[own.length - 1]]);
            }
        }
    }
}
