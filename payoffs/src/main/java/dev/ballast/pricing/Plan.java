package dev.ballast.pricing;

import dev.ballast.mlmc.Estimate;
import dev.ballast.mlmc.Forecast;
import java.util.List;
import java.util.Optional;

/**
 * What pricing some trades is expected to take. Work is in path steps.
 *
 * @param multilevelWork of all the trades together, on shared paths; likewise {@code singleLevelWork}
 */
public record Plan(List<Item> items, double multilevelWork, double singleLevelWork, long pilotWork) {
    /** Copies the items. */
    public Plan {
        items = List.copyOf(items);
    }

    /** One trade's forecasts. If there are none, the trade has an error, or an exact price that takes no simulation. */
    public record Item(
            Trade trade,
            double tolerance,
            Optional<Forecast> multilevel,
            Optional<Forecast> singleLevel,
            Optional<Estimate> settled) {}
}
