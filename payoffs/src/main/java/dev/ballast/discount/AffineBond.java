package dev.ballast.discount;

import dev.ballast.algebra.internal.Polynomial;
import dev.ballast.formula.internal.Builtin;
import dev.ballast.formula.internal.Node;
import dev.ballast.formula.internal.Nodes;
import dev.ballast.formula.internal.Polynomials;
import dev.ballast.model.internal.Dynamics;
import dev.ballast.moments.internal.Generator;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.integration.IterativeLegendreGaussIntegrator;

/**
 * The bond of Cox, Ingersoll and Ross (1985). With dz = (b - κz) dt + s √z dW and the rate a + cz, the price for a term
 * τ is exp(-aτ - b ∫B - B(τ) z), where B' = c - κB - s²B²/2.
 */
final class AffineBond {
    private static final int QUADRATURE_POINTS = 16;
    private static final int MOST_EVALUATIONS = 1_000_000;

    private AffineBond() {}

    static Node price(Dynamics dynamics, Node rate, double term) {
        Polynomial affine = Polynomials.atTime(rate, new Generator(dynamics), 0)
                .filter(polynomial -> polynomial.degree() <= 1 && polynomial.at(1) >= polynomial.at(0))
                .orElseThrow(() -> new IllegalArgumentException(
                        "on cir, a bond's future price is known only if short_rate is a + c*x, with c not negative"));
        double c = affine.at(1) - affine.at(0);
        double kappa = -dynamics.drift().beta().getEntry(0, 0);
        double gamma = Math.sqrt(kappa * kappa + 2 * dynamics.covariance(0, 0).at(1) * c);
        UnivariateFunction loading = time -> {
            double memory = gamma == 0 ? time : -StrictMath.expm1(-gamma * time) / gamma;
            return 2 * c * memory / ((kappa - gamma) * memory + 2);
        };
        // The closed form of the integral divides by s², and loses its digits as the noise vanishes.
        double integral = term == 0
                ? 0
                : new IterativeLegendreGaussIntegrator(QUADRATURE_POINTS, 1e-13, 1e-15)
                        .integrate(MOST_EVALUATIONS, loading, 0, term);
        return Nodes.apply(
                Builtin.EXP,
                Nodes.minus(
                        Nodes.constant(
                                -affine.at(0) * term - dynamics.drift().b().getEntry(0) * integral),
                        Nodes.times(loading.value(term), Polynomials.standardCoordinate(0, dynamics.units()))));
    }
}
