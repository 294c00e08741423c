package dev.ballast.expectation.internal;

import dev.ballast.algebra.internal.Polynomial;
import dev.ballast.formula.internal.Node;
import dev.ballast.formula.internal.Nodes;
import dev.ballast.formula.internal.Polynomials;
import dev.ballast.formula.internal.Range;
import dev.ballast.formula.internal.StateSpace;
import dev.ballast.model.internal.Generator;
import java.util.Map;
import java.util.Optional;

/**
 * A bond under a short rate that is a bounded polynomial in the state and t. With the rate's integral written as its centre
 * plus I, the Taylor series of exp(-I) has exact moments for its terms, and a known remainder.
 */
final class SeriesBond {
    private static final int MOST_TERMS = 24;

    private SeriesBond() {}

    /** Of a bond that pays a polynomial in the standard coordinates. Empty if the rate is of another kind. */
    static Optional<Node> price(StateSpace space, Polynomial paid, Node rate, double from, double to, double accuracy) {
        Generator generator = new Generator(space.dynamics());
        int clock = space.dynamics().dimension();
        Range range = space.range(rate, to);
        double centre = (range.low() + range.high()) / 2;
        double swing = range.width() / 2 * (to - from);
        double scale = StrictMath.exp(-centre * (to - from));
        Polynomial series = Polynomial.ONE;
        Polynomial term = Polynomial.ONE;
        double remainder = StrictMath.exp(2 * swing) * Math.max(1, scale) * swing * paid.magnitude();
        for (int k = 1; k <= MOST_TERMS && remainder > accuracy; k++) {
            term = term.times(Polynomial.variable(clock + 1)).times(-1.0 / k);
            series = series.plus(term);
            remainder *= swing / (k + 1);
        }
        Optional<Polynomial> polynomial = Polynomials.ofState(rate, generator, Polynomial.variable(clock));
        if (!(remainder <= accuracy) || polynomial.isEmpty()) {
            return Optional.empty();
        }
        Polynomial mean = generator
                .expectation(
                        series.times(paid),
                        from,
                        to,
                        Map.of(
                                clock,
                                Polynomial.ONE,
                                clock + 1,
                                polynomial.get().minus(Polynomial.constant(centre))))
                .substitute(Map.of(clock, Polynomial.constant(from), clock + 1, Polynomial.ZERO));
        return Optional.of(Nodes.times(scale, Polynomials.toNode(mean, space.dynamics())));
    }
}
