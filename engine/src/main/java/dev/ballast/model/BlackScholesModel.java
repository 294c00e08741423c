package dev.ballast.model;

import com.google.common.collect.ImmutableMap;
import dev.ballast.model.Parameter.Role;
import dev.ballast.model.internal.Dynamics;
import dev.ballast.model.internal.LognormalBlock;
import java.util.List;
import java.util.Map;

/**
 * A lognormal asset s: ds = (r - q) s dt + σ s dW, where r is the pricer's interest rate.
 *
 * @param volatility σ, per √year
 * @param dividend q, a continuous yield per year
 */
public record BlackScholesModel(double spot, double volatility, double dividend) implements Model {
    /** Checks the parameters; the exception names the one at fault. */
    public BlackScholesModel {
        Checks.positive("spot", spot);
        Checks.notNegative("volatility", volatility);
        Checks.finite("dividend", dividend);
    }

    @Override
    public List<Double> x0() {
        return List.of(spot);
    }

    @Override
    public List<String> variables() {
        return List.of("s");
    }

    @Override
    public Map<String, String> aliases() {
        return ImmutableMap.of("spot", "x1", "s", "x1", "x", "x1");
    }

    @Override
    public Dynamics dynamics() {
        return Dynamics.of(List.of(block()));
    }

    LognormalBlock block() {
        return new LognormalBlock(spot, volatility, dividend);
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
                .put("volatility", volatility, Role.ASSET_VOLATILITY, 0)
                .put("dividend", dividend, Role.DIVIDEND, 0);
    }

    @Override
    public BlackScholesModel with(Map<String, Double> changes) {
        Named named = Named.changed(this, changes);
        return new BlackScholesModel(named.get("x1"), named.get("volatility"), named.get("dividend"));
    }
}
