package dev.ballast.model;

import static java.util.Objects.requireNonNull;

import dev.ballast.model.internal.Dynamics;
import dev.ballast.model.internal.Factor;
import java.util.stream.IntStream;

/** The {@link Parameter#scale natural scale} of each role. */
final class ParameterScale {
    /** The floor of a relative spread, so that a coordinate with no noise still has a step well above rounding errors. */
    private static final double LEAST_SPREAD = 1e-3;

    /** A coordinate that only others move spreads over about this share of its reach. */
    private static final double DRIVEN_SPREAD = 0.1;

    /** A rate r acts through exp(rT), which changes markedly when rT moves by this much. */
    private static final double MARKED_EXPONENT = 0.5;

    private ParameterScale() {}

    static double of(Parameter parameter, Model model, double horizon) {
        double size = Math.abs(requireNonNull(model.parameters().get(parameter.name())));
        return switch (parameter.role()) {
            case SPOT, VARIANCE, START, LEVEL, EDGE -> ofState(factor(parameter, model), horizon);
            case DIVIDEND -> ofYield(factor(parameter, model), horizon);
            case CORRELATION -> 1;
            case ASSET_VOLATILITY, VOLATILITY, COVARIANCE_ENTRY -> Math.max(size, LEAST_SPREAD);
            case SPEED, DRIFT_ENTRY, OTHER -> Math.max(size, MARKED_EXPONENT / horizon);
        };
    }

    private static Factor factor(Parameter parameter, Model model) {
        Dynamics dynamics = model.dynamics();
        return dynamics.today()
                .partOf(dynamics.coordinateOf(parameter.coordinate()))
                .factor();
    }

    /** The yield that moves the asset's forward by one standard deviation of its log return. */
    private static double ofYield(Factor asset, double horizon) {
        double spread = Math.max(LEAST_SPREAD, asset.leastVolatility() * Math.sqrt(horizon));
        return Math.min(MARKED_EXPONENT, spread) / horizon;
    }

    /** About the standard deviation of a coordinate at the horizon, but no more than the spot, or the radius of its range. */
    private static double ofState(Factor factor, double horizon) {
        double variance = IntStream.range(0, factor.dimension())
                .mapToDouble(k -> factor.covariance(k, k).at(factor.start()))
                .average()
                .orElseThrow();
        double spread = Math.max(Math.sqrt(Math.max(0, variance)), factor.leastVolatility())
                * Math.sqrt(factor.memory(horizon));
        if (factor.assetPrice().isPresent()) {
            return factor.assetPrice().getAsDouble() * Math.max(LEAST_SPREAD, Math.min(1, spread));
        }
        double room = factor.reach(horizon).radius();
        double least = spread == 0 && !factor.hasOwnEquation() ? DRIVEN_SPREAD : LEAST_SPREAD;
        return room == 0
                ? LEAST_SPREAD
                : Math.max(least * room, Math.min(room, factor.units().radius() * spread));
    }
}
