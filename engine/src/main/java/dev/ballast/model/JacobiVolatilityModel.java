package dev.ballast.model;

import com.google.common.collect.ImmutableMap;
import dev.ballast.model.Parameter.Role;
import dev.ballast.model.internal.Dynamics;
import dev.ballast.model.internal.Interval;
import dev.ballast.model.internal.VolatilityBlock;
import java.util.List;
import java.util.Map;

/**
 * The asset of Ackerer, Filipović and Pulido, "The Jacobi stochastic volatility model" (2018), whose variance v stays in a
 * band. With Q = (v - lower)(upper - v) / (√upper - √lower)², and r the pricer's interest rate:
 *
 * <pre>
 * dv     = κ(θ - v) dt + σ √Q dW
 * dlog s = (r - q - v/2) dt + ρ √Q dW + √(v - ρ²Q) dZ
 * </pre>
 *
 * @param v0 today's variance, per year: the square of a volatility
 * @param dividend q, a continuous yield per year
 */
public record JacobiVolatilityModel(
        double spot,
        double v0,
        double kappa,
        double theta,
        double sigma,
        double rho,
        double lower,
        double upper,
        double dividend)
        implements Model {
    /** Checks the parameters; the exception names the one at fault. */
    public JacobiVolatilityModel {
        Checks.positive("spot", spot);
        Checks.notNegative("v0", v0);
        Checks.notNegative("kappa", kappa);
        Checks.notNegative("theta", theta);
        Checks.notNegative("sigma", sigma);
        Checks.correlation("rho", rho);
        Checks.finite("dividend", dividend);
        Checks.notNegative("lower", lower);
        Checks.band(lower, upper, theta, "v0", v0);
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
        double scaled = sigma / (Math.sqrt(upper) - Math.sqrt(lower));
        return Dynamics.of(List.of(new VolatilityBlock(
                spot, dividend, rho, new JacobiModel(kappa, theta, scaled, lower, upper, v0).block())));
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
        Interval band = new Interval(lower, upper);
        return new Named()
                .put("x1", spot, Role.SPOT, 0)
                .put("x2", v0, Role.VARIANCE, 1, band)
                .put("kappa", kappa, Role.SPEED, 1)
                .put("theta", theta, Role.LEVEL, 1, band)
                .put("sigma", sigma, Role.VOLATILITY, 1)
                .put("rho", rho, Role.CORRELATION, 0)
                .putEdges(band, 1, Named.NOT_NEGATIVE)
                .put("dividend", dividend, Role.DIVIDEND, 0);
    }

    @Override
    public JacobiVolatilityModel with(Map<String, Double> changes) {
        Named named = Named.changed(this, changes);
        return new JacobiVolatilityModel(
                named.get("x1"),
                named.get("x2"),
                named.get("kappa"),
                named.get("theta"),
                named.get("sigma"),
                named.get("rho"),
                named.get("lower"),
                named.get("upper"),
                named.get("dividend"));
    }
}
