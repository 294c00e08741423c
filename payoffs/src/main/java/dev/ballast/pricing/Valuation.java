package dev.ballast.pricing;

import com.google.common.collect.ImmutableMap;
import dev.ballast.mlmc.Estimate;
import dev.ballast.mlmc.WorkParts;
import dev.ballast.model.Model;
import java.util.List;
import java.util.Map;

/**
 * The prices of some trades, in their order.
 *
 * @param total the sum of the values of those that have one. Without a total tolerance its standard error is an upper bound, which allows for shared paths.
 * @param scenarios in the order in which they were given to the pricer
 * @param work every path step taken, pilots included
 * @param greeks those of the total, in money, over the trades that have each
 * @param workParts what the work went to
 */
public record Valuation(
        List<Price> prices,
        Estimate total,
        List<Scenario> scenarios,
        long work,
        Map<String, Estimate> greeks,
        WorkParts workParts) {
    /** Copies the lists. */
    public Valuation {
        prices = List.copyOf(prices);
        scenarios = List.copyOf(scenarios);
        greeks = ImmutableMap.copyOf(greeks);
    }

    /** A valuation whose work all counts as the estimator's. */
    public Valuation(
            List<Price> prices, Estimate total, List<Scenario> scenarios, long work, Map<String, Estimate> greeks) {
        this(prices, total, scenarios, work, greeks, new WorkParts(work, 0, 0));
    }

    /** A valuation without Greeks of its total. */
    public Valuation(List<Price> prices, Estimate total, List<Scenario> scenarios, long work) {
        this(prices, total, scenarios, work, Map.of());
    }

    /**
     * What another model does to the prices.
     *
     * @param changes for each trade, its price on that model less its own, per unit of notional
     * @param total the change in the total value
     */
    public record Scenario(Model model, List<Estimate> changes, Estimate total) {
        /** Copies the changes. */
        public Scenario {
            changes = List.copyOf(changes);
        }
    }
}
