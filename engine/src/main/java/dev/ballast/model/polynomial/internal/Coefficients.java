package dev.ballast.model.polynomial.internal;

import dev.ballast.algebra.internal.Monomial;
import dev.ballast.algebra.internal.Polynomial;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The equations dx = trend dt + Σ loading dW of some coordinates, on independent Brownian motions. For an asset, dx stands for
 * ds / s, and its coordinate is log(s / spot).
 *
 * @param start with an asset's price in its place
 * @param assets the number of assets, which come first
 * @param radicands root i is the square root of radicand i, and is the variable whose number is the dimension plus i
 * @param loadings by coordinate and then by noise, a polynomial in the coordinates and the roots
 */
public record Coefficients(
        List<Double> start,
        int assets,
        List<Polynomial> trends,
        List<Polynomial> radicands,
        List<List<Polynomial>> loadings)
        implements Serializable {
    /** Multiplies out two polynomials in which the variables from {@code firstRoot} on are roots, and replaces their squares. */
    public static Polynomial product(Polynomial one, Polynomial other, int firstRoot, List<Polynomial> radicands) {
        Polynomial.checkTerms((double) one.terms().size() * other.terms().size());
        List<Polynomial> parts = new ArrayList<>();
        one.terms()
                .forEach((first, a) -> other.terms().forEach((second, b) -> {
                    Monomial rest = first.times(second);
                    Polynomial squares = Polynomial.ONE;
                    for (int variable : rest.variables()) {
                        while (variable >= firstRoot && rest.power(variable) > 1) {
                            rest = rest.without(variable).without(variable);
                            squares = squares.times(radicands.get(variable - firstRoot));
                        }
                    }
                    parts.add(squares.times(Polynomial.term(a * b, rest)));
                }));
        return Polynomial.cleanSum(parts);
    }

    public int dimension() {
        return start.size();
    }

    public int noises() {
        return loadings.get(0).size();
    }

    /** In a polynomial diffusion no root is left in it. */
    public Polynomial covariance(int row, int column) {
        List<Polynomial> parts = new ArrayList<>();
        for (int j = 0; j < noises(); j++) {
            if (!loadings.get(row).get(j).isZero()
                    && !loadings.get(column).get(j).isZero()) {
                parts.add(product(loadings.get(row).get(j), loadings.get(column).get(j), dimension(), radicands));
            }
        }
        return Polynomial.cleanSum(parts);
    }

    /** That of the coordinate, which for an asset has Itô's correction. */
    public Polynomial drift(int row) {
        return row < assets
                ? Polynomial.cleanSum(
                        List.of(trends.get(row), covariance(row, row).times(-0.5)))
                : trends.get(row);
    }

    /** The coordinates at time 0. */
    public double[] origin() {
        return IntStream.range(0, dimension())
                .mapToDouble(k -> k < assets ? 0 : start.get(k))
                .toArray();
    }
}
