package dev.ballast.model;

import dev.ballast.model.internal.Dynamics;
import dev.ballast.model.internal.RootDynamics;
import java.util.List;

/**
 * The model of Cox, Ingersoll and Ross: dx = κ(θ - x) dt + σ √x dW. It reaches 0 if 2κθ &lt; σ².
 *
 * @param kappa κ, the speed of reversion, per year
 * @param theta θ, the long-run mean
 * @param start x at time 0
 */
public record CirModel(double kappa, double theta, double sigma, double start) implements Model {
    /** Checks the parameters; the exception names the one at fault. */
    public CirModel {
        Checks.notNegative("kappa", kappa);
        Checks.notNegative("theta", theta);
        Checks.notNegative("sigma", sigma);
        Checks.notNegative("x0", start);
    }

    @Override
    public List<Double> x0() {
        return List.of(start);
    }

    @Override
    public Dynamics dynamics() {
        return new RootDynamics(kappa, theta, sigma, start);
    }
}
