package dev.ballast.model;

import com.google.common.collect.ImmutableMap;
import dev.ballast.model.internal.CorrelationBlock;
import dev.ballast.model.internal.Dynamics;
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
        return new Named()
                .put("x", x0())
                .put("volatility", List.of(first.volatility(), second.volatility()))
                .put("dividend", List.of(first.dividend(), second.dividend()))
                .put("kappa", correlation.kappa())
                .put("theta", correlation.theta())
                .put("sigma", correlation.sigma())
                .put("lower", correlation.lower())
                .put("upper", correlation.upper())
                .toMap();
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
