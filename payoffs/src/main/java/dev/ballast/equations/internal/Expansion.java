package dev.ballast.equations.internal;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Maps;
import com.google.common.collect.Streams;
import dev.ballast.algebra.internal.Polynomial;
import dev.ballast.model.internal.Spectrum;
import dev.ballast.model.polynomial.internal.Inequalities;
import dev.ballast.scheme.gaussian.internal.Gaussian;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;

/** The equations at one set of values: each variable's drift, its loadings on independent Brownian motions, and the sides of the domain. */
final class Expansion {
    /** Correlations that are typed with nine digits may have an eigenvalue this far below 0. */
    private static final double ROUNDING = 1e-8;

    final Equations equations;
    final Algebra algebra;
    final double[] start;
    final List<Polynomial> drifts = new ArrayList<>();
    final List<List<Polynomial>> loadings = new ArrayList<>();
    final List<Side> sides = new ArrayList<>();
    private final RealMatrix correlations;

    /** Where a side of the domain comes from. */
    enum Origin {
        DECLARED,
        EQUALITY,
        ROOT
    }

    record Side(Polynomial gap, Span place, Origin origin) {}

    Expansion(Equations equations, Map<String, Double> values, double[] start) {
        this.equations = equations;
        this.start = start;
        this.algebra = new Algebra(equations, values, start);
        this.correlations = MatrixUtils.createRealIdentityMatrix(Math.max(1, equations.noises.size()));
        equations.constraints.forEach(this::addSides);
        List<Map<Integer, Polynomial>> mixtures = mixtures();
        equations.increments.values().forEach(line -> add(line, mixtures));
        algebra.signed.forEach((gap, place) -> addSide(new Side(gap, place, Origin.ROOT)));
    }

    private void addSides(Equations.Constraint constraint) {
        Span place = constraint.gap().place();
        Polynomial whole = algebra.ofState(algebra.expand(constraint.gap()), place);
        int sign = Factors.signAt(whole, start);
        if (sign < 0 || (sign > 0 && constraint.isEquality())) {
            throw place.slip("the start is outside the domain"
                    + (whole.degree() == 0 ? "" : ", at " + point(whole.variables(), k -> start[k])));
        } else if (constraint.isEquality() && !whole.isZero()) {
            addSide(new Side(whole.times(-1 / Factors.leading(whole)), place, Origin.EQUALITY));
        } else {
            algebra.factors(constraint.gap()).single().forEach(gap -> addSide(new Side(gap, place, Origin.DECLARED)));
        }
    }

    private void addSide(Side side) {
        if (sides.stream().noneMatch(other -> other.gap().isNear(side.gap(), Factors.SAME))) {
            sides.add(side);
        }
    }

    /** Some variables with their values, for a message. */
    String point(List<Integer> variables, IntToDoubleFunction value) {
        return variables.stream()
                .map(k -> equations.variables.get(k) + " = "
                        + Polynomial.constant(Inequalities.tidy(value.applyAsDouble(k)))
                                .show(any -> ""))
                .collect(Collectors.joining(", "));
    }

    /** Writes each typed Brownian motion as a sum of independent ones, by Cholesky's factor of the correlations. */
    private List<Map<Integer, Polynomial>> mixtures() {
        Map<Equations.Correlation, Polynomial> varying = new LinkedHashMap<>();
        for (Equations.Correlation line : equations.correlations) {
            Polynomial product = algebra.expand(line.value());
            if (!Factors.isMultiple(product, algebra.timeStep)) {
                throw line.value().place().slip("a correlation needs the factor dt, as in dW1*dW2 = rho*dt");
            }
            Polynomial value = algebra.ofState(
                    Factors.divided(product, algebra.timeStep), line.value().place());
            if (value.degree() > 0) {
                varying.put(line, value);
            } else {
                correlations.setEntry(line.first(), line.second(), value.coefficient());
                correlations.setEntry(line.second(), line.first(), value.coefficient());
            }
        }
        RealMatrix root = Gaussian.cholesky(correlations);
        List<Map<Integer, Polynomial>> mixtures = new ArrayList<>();
        for (double[] row : root.getData()) {
            mixtures.add(Maps.toMap(
                    IntStream.range(0, row.length).filter(j -> row[j] != 0).iterator(),
                    j -> Polynomial.constant(row[j])));
        }
        varying.forEach((line, value) -> {
            checkStandsAlone(line);
            Polynomial rest = algebra.root(
                    Polynomial.ONE.minus(value.times(value)), line.value().place());
            mixtures.set(line.second(), ImmutableMap.of(line.first(), value, line.second(), rest));
        });
        return mixtures;
    }

    private void checkStandsAlone(Equations.Correlation line) {
        Set<Integer> pair = Set.of(line.first(), line.second());
        if (equations.correlations.stream()
                        .filter(other -> pair.contains(other.first()) || pair.contains(other.second()))
                        .count()
                > 1) {
            throw line.value()
                    .place()
                    .slip(
                            "a correlation that depends on the variables must be the only one of its two Brownian motions");
        }
    }

    /** Names the line that completes the first set of Brownian motions whose correlations are impossible. */
    void checkCorrelations() {
        for (Equations.Correlation line : equations.correlations) {
            double value = correlations.getEntry(line.first(), line.second());
            if (Math.abs(value) > 1) {
                throw line.value().place().slip("the correlation is " + value + "; it must be from -1 to 1");
            }
        }
        int size = correlations.getRowDimension();
        double least =
                equations.correlations.size() > 1 ? Spectrum.of(correlations).smallest() : 0;
        for (int last = 2; last < size && least < -ROUNDING; last++) {
            if (Spectrum.of(correlations.getSubMatrix(0, last, 0, last)).smallest() < -ROUNDING) {
                int noise = last;
                Equations.Correlation line = Streams.findLast(equations.correlations.stream()
                                .filter(own -> Math.max(own.first(), own.second()) == noise))
                        .orElseThrow();
                throw line.value()
                        .place()
                        .slip("no Brownian motions have all these correlations: their matrix has the eigenvalue "
                                + (float) least + ", and must be positive semidefinite");
            }
        }
    }

    private void add(Equations.Increment line, List<Map<Integer, Polynomial>> mixtures) {
        List<Polynomial> drift = new ArrayList<>();
        List<List<Polynomial>> noise = Stream.<List<Polynomial>>generate(ArrayList::new)
                .limit(equations.noises.size())
                .toList();
        for (Equations.Part term : line.terms()) {
            algebra.expand(term).terms().forEach((monomial, coefficient) -> {
                int[] differentials = IntStream.range(0, monomial.degree())
                        .map(monomial::factor)
                        .filter(k -> k >= algebra.timeStep && k < algebra.firstRoot)
                        .toArray();
                if (differentials.length != 1) {
                    throw term.place()
                            .slip(
                                    differentials.length == 0
                                            ? "this term has no dt and no dW; each term needs one as a factor"
                                            : "this term has more than one factor dt or dW");
                }
                Polynomial rest = Polynomial.term(coefficient, monomial.without(differentials[0]));
                if (differentials[0] != algebra.timeStep) {
                    mixtures.get(differentials[0] - algebra.firstNoise)
                            .forEach((j, weight) -> noise.get(j).add(algebra.times(rest, weight)));
                } else if (rest.variables().stream().anyMatch(k -> k >= algebra.firstRoot)) {
                    throw term.place().slip("the drift has a root, so the model is not polynomial");
                } else {
                    drift.add(rest);
                }
            });
        }
        drifts.add(Polynomial.cleanSum(drift));
        loadings.add(noise.stream().map(Polynomial::cleanSum).toList());
    }

    /** A variable's drift, and then its loadings. */
    Stream<Polynomial> coefficients(int variable) {
        return Stream.concat(Stream.of(drifts.get(variable)), loadings.get(variable).stream());
    }

    /** The first term of a variable's equation that has a Brownian motion, or that has none. */
    Span term(int variable, boolean hasNoise) {
        Equations.Increment line = requireNonNull(equations.increments.get(variable));
        return line.terms().stream()
                .filter(term -> Equations.namesIn(term.formula()).anyMatch(equations.noises::contains) == hasNoise)
                .map(Equations.Part::place)
                .findFirst()
                .orElse(line.place());
    }
}
