package dev.ballast.model;

import dev.ballast.model.Parameter.Role;
import dev.ballast.model.internal.Dynamics;
import dev.ballast.model.internal.RootBlock;
import java.util.List;
import java.util.Map;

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
        return Dynamics.of(List.of(new RootBlock(kappa, theta, sigma, start)));
    }

    @Override
    public Map<String, Double> parameters() {
        return named().toMap();
    }

    @Override
    public List<Parameter> describeParameters() {
        return named().descriptions();
    }

    private Named named() {
        return new Named()
                .put("x1", start, Role.START, 0, Named.NOT_NEGATIVE)
                .put("kappa", kappa, Role.SPEED, 0)
                .put("theta", theta, Role.LEVEL, 0, Named.NOT_NEGATIVE)
                .put("sigma", sigma, Role.VOLATILITY, 0);
    }

    @Override
    public CirModel with(Map<String, Double> changes) {
        Named named = Named.changed(this, changes);
        return new CirModel(named.get("kappa"), named.get("theta"), named.get("sigma"), named.get("x1"));
    }
}
