package dev.ballast.moments.internal;

import static java.util.Objects.requireNonNull;

import dev.ballast.model.Model;
import dev.ballast.model.internal.Dynamics;
import java.util.stream.IntStream;

/** By how much a parameter must move for the state's law to change markedly. Differences take a share of it as their step. */
public final class ParameterScale {
    private static final double LEAST_SPREAD = 1e-3;

    private ParameterScale() {}

    /** The scale of one of the model's {@link Model#parameters}, up to a horizon in years. */
    public static double of(Model model, String name, double horizon) {
        double size = Math.abs(requireNonNull(model.parameters().get(name)));
        Dynamics dynamics = model.dynamics();
        if (name.matches("x\\d+|theta|lower|upper")) {
            double variance = IntStream.range(0, model.dimension())
                    .mapToDouble(k -> dynamics.covariance(k, k).at(dynamics.start()))
                    .average()
                    .orElseThrow();
            double spread = Math.max(Math.sqrt(Math.max(0, variance)), dynamics.leastVolatility())
                    * Math.sqrt(dynamics.memory(horizon));
            double room = dynamics.reach(horizon).radius();
            return room == 0
                    ? LEAST_SPREAD
                    : Math.max(
                            LEAST_SPREAD * room, Math.min(room, dynamics.units().radius() * spread));
        }
        return name.matches("nu|sigma|alpha.*") ? Math.max(size, LEAST_SPREAD) : Math.max(size, 0.5 / horizon);
    }
}
