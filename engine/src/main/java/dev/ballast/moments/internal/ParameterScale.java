package dev.ballast.moments.internal;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Splitter;
import dev.ballast.model.Model;
import dev.ballast.model.internal.Block;
import dev.ballast.model.internal.Piece;
import java.util.List;
import java.util.stream.IntStream;

/** By how much a parameter must move for the state's law to change markedly. Differences take a share of it as their step. */
public final class ParameterScale {
    private static final double LEAST_SPREAD = 1e-3;

    private ParameterScale() {}

    /** The scale of one of the model's {@link Model#parameters}, up to a horizon in years. */
    public static double of(Model model, String name, double horizon) {
        double size = Math.abs(requireNonNull(model.parameters().get(name)));
        List<String> parts = Splitter.on('.').splitToList(name);
        String own = parts.get(0);
        if (own.matches("x\\d+|theta|lower|upper")) {
            Piece today = model.dynamics().today();
            Block block = own.startsWith("x")
                    ? today.blockOf(Integer.parseInt(own.substring(1)) - 1).block()
                    : today.blocks()
                            .get(parts.size() > 1 ? Integer.parseInt(parts.get(1)) - 1 : 0)
                            .block();
            double variance = IntStream.range(0, block.dimension())
                    .mapToDouble(k -> block.covariance(k, k).at(block.start()))
                    .average()
                    .orElseThrow();
            double spread = Math.max(Math.sqrt(Math.max(0, variance)), block.leastVolatility())
                    * Math.sqrt(block.memory(horizon));
            double room = block.reach(horizon).radius();
            return room == 0
                    ? LEAST_SPREAD
                    : Math.max(LEAST_SPREAD * room, Math.min(room, block.units().radius() * spread));
        }
        return own.matches("nu|sigma|alpha.*") ? Math.max(size, LEAST_SPREAD) : Math.max(size, 0.5 / horizon);
    }
}
