package dev.ballast.pricing;

import dev.ballast.mlmc.Estimate;
import dev.ballast.mlmc.Estimates;
import dev.ballast.path.internal.PathSampler;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A group after its run, with what the run was made of. */
record Simulated(Group group, Technique technique, PathSampler sampler, Estimates estimates) {
    /** Both maps are by the members' places in the portfolio. */
    Map<Integer, Price> prices(Map<Integer, Map<String, Estimate>> greeks) {
        Map<Integer, Price> prices = new HashMap<>();
        List<String> warnings = group.warnings(technique.scheme());
        for (int k = 0; k < group.members().size(); k++) {
            Estimate estimate = estimates.outputs().get(k);
            Position position = group.positions().get(k);
            int place = group.members().get(k);
            prices.put(
                    place,
                    new Price(
                            position.trade(),
                            estimate.hasValue()
                                    ? estimate.withNotes(position.notes()).withNotes(warnings)
                                    : estimate,
                            group.settings().toleranceOf(position.trade()),
                            technique.estimator(),
                            Optional.of(technique.scheme().name()),
                            technique.reductions(sampler, position.claim().orElseThrow(), group.space()),
                            position.exact(),
                            estimate.hasValue() ? greeks.getOrDefault(place, Map.of()) : Map.of()));
        }
        return prices;
    }
}
