package dev.ballast.discount.internal;

import dev.ballast.algebra.internal.Polynomial;
import dev.ballast.formula.internal.Builtin;
import dev.ballast.formula.internal.Graph;
import dev.ballast.formula.internal.Node;
import dev.ballast.formula.internal.Nodes;
import dev.ballast.formula.internal.Polynomials;
import dev.ballast.model.internal.Block;
import dev.ballast.model.internal.Dynamics;
import dev.ballast.model.internal.RootBlock;
import dev.ballast.moments.internal.Generator;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.integration.IterativeLegendreGaussIntegrator;

/**
 * The bond of Cox, Ingersoll and Ross (1985). With dz = (b - κz) dt + s √z dW and the rate a + cz, the price for a term
 * τ is exp(-aτ - b ∫B - B(τ) z), where B' = c - κB - s²B²/2.
 */
public final class AffineBond {
    private static final int QUADRATURE_POINTS = 16;
    private static final int MOST_EVALUATIONS = 1_000_000;

    /** After this many times 1/γ, B is constant to the last bit. */
    private static final double SETTLED = 50;

    private AffineBond() {}

    /** The price as a function of the state, if the model is of this kind and the rate is a + cz with c not negative. */
    public static Optional<Node> price(Block block, Node rate, double term) {
        if (!(block instanceof RootBlock) || Graph.inOrder(rate).contains(Node.Symbol.TIME)) {
            return Optional.empty();
        }
        return Polynomials.atTime(rate, new Generator(Dynamics.of(List.of(block))), 0)
                .filter(polynomial -> polynomial.degree() <= 1 && polynomial.at(1) >= polynomial.at(0))
                .map(affine -> price(block, affine, term));
    }

    private static Node price(Block block, Polynomial affine, double term) {
        double c = affine.at(1) - affine.at(0);
        double kappa = -block.drift().beta().getEntry(0, 0);
        double gamma = Math.sqrt(kappa * kappa + 2 * block.covariance(0, 0).at(1) * c);
        UnivariateFunction loading = time -> {
            double memory = gamma == 0 ? time : -StrictMath.expm1(-gamma * time) / gamma;
            return 2 * c * memory / ((kappa - gamma) * memory + 2);
        };
        // The closed form of the integral divides by s², and loses its digits as the noise vanishes.
        double settling = Math.min(term, SETTLED / gamma);
        double integral = term == 0
                ? 0
                : new IterativeLegendreGaussIntegrator(QUADRATURE_POINTS, 1e-13, 1e-15)
                                .integrate(MOST_EVALUATIONS, loading, 0, settling)
                        + (term - settling) * loading.value(term);
        return Nodes.apply(
                Builtin.EXP,
                Nodes.minus(
                        Nodes.constant(-affine.at(0) * term - block.drift().b().getEntry(0) * integral),
                        Nodes.times(loading.value(term), Polynomials.standardCoordinate(0, block.units()))));
    }
}
