package dev.ballast.model;

import com.google.common.collect.ImmutableMap;
import dev.ballast.model.Parameter.Role;
import dev.ballast.model.internal.CorrelationBlock;
import dev.ballast.model.internal.Dynamics;
import dev.ballast.model.internal.Interval;
import java.util.List;
import java.util.Map;

/**
 * Two lognormal assets s1 and s2, whose correlation c is a Jacobi process on a noise of its own. The assets' parameters end in
 * 1 and 2, as in {@code volatility1}.
 *
 * @param correlation in a band within -1 and 1
 */
public record StochasticCorrelationModel(BlackScholesModel first, BlackScholesModel second, JacobiModel correlation)
        implements Model {
    /** Checks the parameters; the exception names the one at fault. */
    public StochasticCorrelationModel {
        Checks.correlation("lower", correlation.lower());
        Checks.correlation("upper", correlation.upper());
    }

    @Override
    public List<Double> x0() {
        return List.of(first.spot(), second.spot(), correlation.start());
    }

    @Override
    public List<String> variables() {
        return List.of("s1", "s2", "c");
    }

    @Override
    public Map<String, String> aliases() {
        return ImmutableMap.of("spot1", "x1", "spot2", "x2", "s1", "x1", "s2", "x2", "c", "x3");
    }

    @Override
    public Dynamics dynamics() {
        return Dynamics.of(List.of(new CorrelationBlock(first.block(), second.block(), correlation.block())));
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
        Interval band = new Interval(correlation.lower(), correlation.upper());
        return new Named()
                .put("x1", first.spot(), Role.SPOT, 0)
                .put("x2", second.spot(), Role.SPOT, 1)
                .put("x3", correlation.start(), Role.START, 2, band)
                .putVector("volatility", List.of(first.volatility(), second.volatility()), Role.ASSET_VOLATILITY)
                .putVector("dividend", List.of(first.dividend(), second.dividend()), Role.DIVIDEND)
                .put("kappa", correlation.kappa(), Role.SPEED, 2)
                .put("theta", correlation.theta(), Role.LEVEL, 2, band)
                .put("sigma", correlation.sigma(), Role.VOLATILITY, 2)
                .putEdges(band, 2, Interval.UNIT);
    }

    @Override
    public StochasticCorrelationModel with(Map<String, Double> changes) {
        Named named = Named.changed(this, changes);
        return new StochasticCorrelationModel(
                new BlackScholesModel(named.get("x1"), named.get("volatility1"), named.get("dividend1")),
                new BlackScholesModel(named.get("x2"), named.get("volatility2"), named.get("dividend2")),
                new JacobiModel(
                        named.get("kappa"),
                        named.get("theta"),
                        named.get("sigma"),
                        named.get("lower"),
                        named.get("upper"),
                        named.get("x3")));
    }
}
