package dev.ballast.moments.internal;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Splitter;
import dev.ballast.model.Model;
import dev.ballast.model.internal.Factor;
import dev.ballast.model.internal.Piece;
import java.util.List;
import java.util.stream.IntStream;

/** By how much a parameter must move for the state's law to change markedly. Differences take a share of it as their step. */
public final class ParameterScale {
    private static final double LEAST_SPREAD = 1e-3;

    private ParameterScale() {}

    /** The scale of one of the model's {@link Model#parameters}, up to a horizon in years. */
    public static double of(Model model, String name, double horizon) {
        double size =
                Math.abs(requireNonNull(model.parameters().get(model.aliases().getOrDefault(name, name))));
        List<String> parts = Splitter.on('.')
                .splitToList(ParameterNames.whole(model.aliases().getOrDefault(name, name)));
        String own = parts.get(0);
        Piece today = model.dynamics().today();
        List<Factor> factors = today.blocks()
                .get(parts.size() > 1 ? Integer.parseInt(parts.get(1)) - 1 : 0)
                .block()
                .parts();
        if (own.matches("x\\d+")) {
            return ofState(today.partOf(Integer.parseInt(own.substring(1)) - 1).factor(), horizon);
        } else if (own.matches("theta|lower|upper")) {
            return ofState(factors.get(factors.size() - 1), horizon);
        } else if (own.startsWith("dividend")) {
            return Math.min(
                            0.5,
                            Math.max(
                                    LEAST_SPREAD,
                                    factors.get(own.endsWith("2") ? 1 : 0).leastVolatility() * Math.sqrt(horizon)))
                    / horizon;
        } else if (own.equals("rho")) {
            return 1;
        }
        return own.matches("nu|sigma|volatility.*|alpha.*")
                ? Math.max(size, LEAST_SPREAD)
                : Math.max(size, 0.5 / horizon);
    }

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
        return room == 0
                ? LEAST_SPREAD
                : Math.max(LEAST_SPREAD * room, Math.min(room, factor.units().radius() * spread));
    }
}
