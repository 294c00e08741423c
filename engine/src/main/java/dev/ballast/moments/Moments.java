package dev.ballast.moments;

import static dev.ballast.refusal.RefusalException.require;
import static java.util.Objects.requireNonNull;

import com.google.common.collect.Maps;
import dev.ballast.algebra.internal.Monomial;
import dev.ballast.algebra.internal.Polynomial;
import dev.ballast.model.Model;
import dev.ballast.model.internal.Dynamics;
import dev.ballast.model.internal.Generator;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.CombinatoricsUtils;

/** The exact moments of a model's state. */
public final class Moments {
    private static final int MOST_LISTED = 50_000;

    private Moments() {}

    /**
     * Every moment of degree 1 up to {@code degree}, lowest degree first.
     *
     * @param time in years
     * @throws IllegalArgumentException if there would be more than 50,000
     */
    public static List<Moment> upTo(int degree, Model model, double time) {
        return upTo(degree, model, time, 0);
    }

    /**
     * The same for a model with assets, whose coordinates are taken as logs of their prices.
     *
     * @param interest the log of what money grows by until then: the rate times the time
     */
    public static List<Moment> upTo(int degree, Model model, double time, double interest) {
        require(time >= 0 && Double.isFinite(time), "time is %s; it must be a number of years, 0 or more", time);
        require(
                degree >= 1 && degree <= Polynomial.MOST_DEGREE,
                "degree is %s; it must be from 1 to the limit of %s",
                degree,
                Polynomial.MOST_DEGREE);
        int dimension = model.dimension();
        require(
                CombinatoricsUtils.binomialCoefficientDouble(dimension + degree, degree) <= MOST_LISTED,
                "degree %s with %s factors gives more than the limit of %s moments; ask for a lower degree, or price the one polynomial that you need as a formula",
                degree,
                dimension,
                MOST_LISTED);
        List<Monomial> monomials = new ArrayList<>(List.of(Monomial.ONE));
        for (int i = 0; monomials.get(i).degree() < degree; i++) {
            Monomial stem = monomials.get(i);
            for (int k = stem.degree() == 0 ? 0 : stem.factor(stem.degree() - 1); k < dimension; k++) {
                monomials.add(stem.times(Monomial.of(k)));
            }
        }
        Generator generator = new Generator(model.dynamics());
        Dynamics dynamics = generator.dynamics();
        Map<Integer, Polynomial> units = new HashMap<>();
        for (int k = 0; k < dimension; k++) {
            int coordinate = dynamics.coordinateOf(k);
            Polynomial earned = Polynomial.constant(interest)
                    .plus(dynamics.interest().isPresent() ? Polynomial.variable(dimension) : Polynomial.ZERO);
            double offset =
                    dynamics.spot(coordinate).stream().map(StrictMath::log).sum();
            units.put(
                    k,
                    generator
                            .coordinate(coordinate)
                            .plus(earned.times(dynamics.layout().rateShares().get(k))
                                    .plus(Polynomial.constant(offset))));
        }
        Map<Monomial, Polynomial> inStandard =
                Maps.toMap(monomials, monomial -> Polynomial.term(1, monomial).substitute(units));
        Set<Monomial> needed = new LinkedHashSet<>(monomials);
        inStandard
                .values()
                .forEach(polynomial -> needed.addAll(polynomial.terms().keySet()));
        Map<Monomial, Double> standard = generator.moments(needed, time);
        return monomials.stream()
                .skip(1)
                .map(monomial -> new Moment(
                        IntStream.range(0, dimension).mapToObj(monomial::power).toList(),
                        requireNonNull(inStandard.get(monomial)).terms().entrySet().stream()
                                .mapToDouble(term -> term.getValue() * requireNonNull(standard.get(term.getKey())))
                                .sum()))
                .toList();
    }
}
