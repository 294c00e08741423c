package dev.ballast.equations.internal;

import com.google.common.primitives.Doubles;
import dev.ballast.algebra.internal.Polynomial;
import dev.ballast.model.internal.Face;
import dev.ballast.model.polynomial.internal.Coefficients;
import dev.ballast.model.polynomial.internal.Inequalities;
import dev.ballast.model.polynomial.internal.Invariance;
import dev.ballast.model.polynomial.internal.PolynomialBlock;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * Variables that depend on each other, or share noise, and so make one block.
 *
 * @param variables the assets first
 * @param rateShares for each asset, the multiple of the interest rate at which it drifts
 */
record Cluster(List<Integer> variables, List<Double> rateShares, List<Integer> noises) {
    /** A variable whose moments need more than this many times their own degree is refused. */
    private static final int MOST_WEIGHT = 8;

    int assets() {
        return rateShares.size();
    }

    /** The block's equations, in its own numbering. The rate is a polynomial in the model's variables. */
    Coefficients coefficients(Expansion all, Polynomial rate) {
        Algebra algebra = all.algebra;
        List<Integer> roots = variables.stream()
                .flatMap(all::coefficients)
                .flatMap(own -> own.variables().stream())
                .filter(k -> k >= algebra.firstRoot)
                .distinct()
                .toList();
        List<Polynomial> trends = new ArrayList<>();
        List<List<Polynomial>> loadings = new ArrayList<>();
        for (int k : variables) {
            boolean isAsset = trends.size() < assets();
            UnaryOperator<Polynomial> relative = own -> isAsset ? Factors.divided(own, k) : own;
            UnaryOperator<Polynomial> local = own -> own.substitute(Map.of(algebra.rate, rate))
                    .renumbered(i -> i < algebra.rate ? variables.indexOf(i) : variables.size() + roots.indexOf(i));
            Polynomial earned = Polynomial.variable(algebra.rate).times(isAsset ? rateShares.get(trends.size()) : 0);
            trends.add(local.apply(relative.apply(all.drifts.get(k)).minus(earned)));
            loadings.add(
                    noises.isEmpty()
                            ? List.of(Polynomial.ZERO)
                            : noises.stream()
                                    .map(j -> local.apply(
                                            relative.apply(all.loadings.get(k).get(j))))
                                    .toList());
        }
        return new Coefficients(
                variables.stream().map(k -> all.start[k]).toList(),
                assets(),
                trends,
                roots.stream()
                        .map(k -> algebra.radicands.get(k - algebra.firstRoot).renumbered(variables::indexOf))
                        .toList(),
                loadings);
    }

    /**
     * Proves that the generator keeps each monomial within a finite set. That holds if the variables have weights for which no drift
     * outweighs its variable, and no covariance its two. An affine drift with a quadratic covariance has the weights 1.
     */
    void checkIsPolynomial(Expansion all, Coefficients own) {
        int size = own.dimension();
        int[] weights = new int[size];
        Arrays.fill(weights, 1);
        List<List<Polynomial>> covariances = IntStream.range(0, size)
                .mapToObj(i -> IntStream.rangeClosed(0, i)
                        .mapToObj(j -> rootFree(all, own, i, j))
                        .toList())
                .toList();
        List<Polynomial> drifts = IntStream.range(0, size).mapToObj(own::drift).toList();
        for (boolean hasGrown = true; hasGrown; ) {
            hasGrown = false;
            for (int i = 0; i < size; i++) {
                int forDrift = weight(drifts.get(i), weights);
                int forNoise = (weight(covariances.get(i).get(i), weights) + 1) / 2;
                for (int j = 0; j < i && Math.max(forDrift, forNoise) <= weights[i] && !hasGrown; j++) {
                    forNoise = Math.max(forNoise, weight(covariances.get(i).get(j), weights) - weights[j]);
                }
                hasGrown |= Math.max(forDrift, forNoise) > weights[i];
                weights[i] = Math.max(weights[i], Math.max(forDrift, forNoise));
                if (weights[i] > MOST_WEIGHT) {
                    throw notPolynomial(all, drifts, covariances);
                }
            }
        }
    }

    /** Blames the last variable of too high a degree, since an asset comes first and may have any. */
    private Slip notPolynomial(Expansion all, List<Polynomial> drifts, List<List<Polynomial>> covariances) {
        int i = IntStream.range(0, drifts.size())
                .filter(k -> drifts.get(k).degree() > 1
                        || covariances.get(k).stream().anyMatch(entry -> entry.degree() > 2))
                .max()
                .orElseThrow();
        boolean isDrift = drifts.get(i).degree() > 1;
        return all.term(variables.get(i), !isDrift)
                .slip(
                        "the model is not polynomial: "
                                + (isDrift
                                        ? "this drift has degree "
                                                + drifts.get(i).degree()
                                        : "this noise has a covariance of degree above 2")
                                + ". Among variables that feed back on each other, drifts may have degree 1 and covariances degree 2");
    }

    private Polynomial rootFree(Expansion all, Coefficients own, int i, int j) {
        Polynomial covariance = own.covariance(i, j);
        if (covariance.variables().stream().anyMatch(k -> k >= own.dimension())) {
            throw all.term(variables.get(i), true)
                    .slip("the model is not polynomial: a root remains in the "
                            + (i == j ? "variance of " : "covariance of " + name(all, j) + " and ") + name(all, i));
        }
        return covariance;
    }

    private String name(Expansion all, int coordinate) {
        return all.equations.variables.get(variables.get(coordinate));
    }

    private static int weight(Polynomial polynomial, int[] weights) {
        return polynomial.terms().keySet().stream()
                .mapToInt(monomial -> IntStream.range(0, monomial.degree())
                        .map(i -> weights[monomial.factor(i)])
                        .sum())
                .max()
                .orElse(0);
    }

    /** The block on its domain, in its general form. Whatever would take the state out of that domain is reported. */
    PolynomialBlock block(Expansion all, Coefficients own, Consumer<Slip> report) {
        List<Integer> factors = variables.subList(assets(), variables.size());
        List<Expansion.Side> sides = new ArrayList<>();
        Inequalities domain = new Inequalities(List.of(), Doubles.asList(own.origin()));
        for (Expansion.Side side : all.sides.stream()
                .filter(each -> factors.containsAll(each.gap().variables()))
                .sorted(Comparator.comparingInt(each ->
                        each.origin() == Expansion.Origin.ROOT ? each.gap().degree() : 0))
                .toList()) {
            Polynomial gap = side.gap().renumbered(variables::indexOf);
            if (side.origin() != Expansion.Origin.ROOT || mayBeNegative(gap, domain)) {
                sides.add(new Expansion.Side(gap, side.place(), side.origin()));
                domain = side.origin() == Expansion.Origin.EQUALITY ? domain.where(gap) : domain.and(gap);
            }
        }
        Invariance invariance = new Invariance(own, domain);
        List<Face> faces = new ArrayList<>();
        for (Expansion.Side side : sides) {
            Consumer<Invariance.Breach> breaches = breach -> report.accept(slip(all, breach));
            boolean isEquality = side.origin() == Expansion.Origin.EQUALITY;
            if (isEquality) {
                invariance.face(side.gap().times(-1), breaches);
            }
            // Every step keeps a linear equality by itself.
            invariance
                    .face(side.gap(), breaches)
                    .filter(face -> !isEquality || face.gap().degree() > 1)
                    .ifPresent(faces::add);
        }
        return new PolynomialBlock(own, faces, PolynomialBlock.Shape.GENERAL);
    }

    /** A root such as that of 1 + x² sets no bound. A flat side that the others imply is dropped later, since no point lies on it. */
    private static boolean mayBeNegative(Polynomial gap, Inequalities domain) {
        Polynomial margin = Polynomial.constant(1e-6 * domain.size(gap, Doubles.toArray(domain.start())));
        return gap.degree() == 1
                || !domain.and(gap.plus(margin).times(-1))
                        .points(Polynomial.ZERO)
                        .isEmpty();
    }

    private Slip slip(Expansion all, Invariance.Breach breach) {
        List<Integer> factors = variables.subList(assets(), variables.size());
        String side = breach.gap().show(k -> name(all, k));
        return all.term(variables.get(breach.gap().variables().get(0)), breach.isByNoise())
                .slip((breach.isByNoise() ? "the noise" : "the drift") + " leaves the domain " + side + " >= 0 at "
                        + all.point(factors, k -> breach.point().get(variables.indexOf(k)))
                        + (breach.isByNoise()
                                ? "; no noise may cross that edge, as sqrt(x)*dW does not at x = 0"
                                : "; it must point inwards there"));
    }
}
