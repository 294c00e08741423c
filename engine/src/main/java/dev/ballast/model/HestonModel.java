package dev.ballast.model;

import com.google.common.collect.ImmutableMap;
import dev.ballast.model.Parameter.Role;
import dev.ballast.model.internal.Dynamics;
import dev.ballast.model.internal.RootBlock;
import dev.ballast.model.internal.VolatilityBlock;
import java.util.List;
import java.util.Map;

/**
 * Heston's asset s with variance v, where r is the pricer's interest rate:
 *
 * <pre>
 * ds = (r - q) s dt + √v s dB
 * dv = κ(θ - v) dt + σ √v dW
 * </pre>
 *
 * @param v0 today's variance, per year: the square of a volatility
 * @param rho the correlation of B and W
 * @param dividend q, a continuous yield per year
 */
public record HestonModel(double spot, double v0, double kappa, double theta, double sigma, double rho, double dividend)
        implements Model {
    /** Checks the parameters; the exception names the one at fault. */
    public HestonModel {
        Checks.positive("spot", spot);
        Checks.notNegative("v0", v0);
        Checks.notNegative("kappa", kappa);
        Checks.notNegative("theta", theta);
        Checks.notNegative("sigma", sigma);
        Checks.correlation("rho", rho);
        Checks.finite("dividend", dividend);
    }

    @Override
    public List<Double> x0() {
        return List.of(spot, v0);
    }

    @Override
    public List<String> variables() {
        return List.of("s", "v");
    }

    @Override
    public Map<String, String> aliases() {
        return ImmutableMap.of("spot", "x1", "v0", "x2", "s", "x1", "v", "x2");
    }

    @Override
    public Dynamics dynamics() {
        return Dynamics.of(List.of(new VolatilityBlock(spot, dividend, rho, new RootBlock(kappa, theta, sigma, v0))));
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
                .put("x1", spot, Role.SPOT, 0)
                .put("x2", v0, Role.VARIANCE, 1)
                .put("kappa", kappa, Role.SPEED, 1)
                .put("theta", theta, Role.LEVEL, 1, Named.NOT_NEGATIVE)
                .put("sigma", sigma, Role.VOLATILITY, 1)
                .put("rho", rho, Role.CORRELATION, 0)
                .put("dividend", dividend, Role.DIVIDEND, 0);
    }

    @Override
    public HestonModel with(Map<String, Double> changes) {
        Named named = Named.changed(this, changes);
        return new HestonModel(
                named.get("x1"),
                named.get("x2"),
                named.get("kappa"),
                named.get("theta"),
                named.get("sigma"),
                named.get("rho"),
                named.get("dividend"));
    }
}
