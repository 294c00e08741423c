package dev.ballast.pricing;

import com.google.common.collect.Maps;
import dev.ballast.mlmc.Estimate;
import dev.ballast.pricing.portfolio.internal.Group;
import dev.ballast.pricing.portfolio.internal.Limits;
import dev.ballast.pricing.portfolio.internal.Portfolio;
import dev.ballast.pricing.portfolio.internal.Position;
import dev.ballast.pricing.portfolio.internal.Settings;
import dev.ballast.pricing.risk.internal.RiskFactor;
import dev.ballast.pricing.risk.internal.RiskFactors;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** Collects what the tasks of one pricing report, and adds it up. */
final class Results {
    private final Portfolio portfolio;
    private final List<Trade> trades;
    private final Map<Integer, Price> prices = new HashMap<>();
    /** The totals of groups that were simulated as such, by {@link Group#totalPlace}. */
    private final Map<Integer, Estimate> groupTotals = new HashMap<>();

    private final Map<Integer, Map<String, Estimate>> groupGreeks = new HashMap<>();

    Results(Portfolio portfolio, List<Trade> trades) {
        this.portfolio = portfolio;
        this.trades = trades;
    }

    Trade trade(int place) {
        return trades.get(place);
    }

    void add(int place, Price price) {
        prices.put(place, price);
    }

    void addTotal(Group group, Estimate total, Map<String, Estimate> greeks) {
        groupTotals.put(group.totalPlace(), total);
        groupGreeks.put(group.totalPlace(), greeks);
    }

    Price price(int place) {
        return prices.computeIfAbsent(place, key -> withoutPaths(place, Limits.NOT_REACHED, Map.of()));
    }

    Price withoutPaths(int place, Estimate estimate, Map<String, Estimate> greeks) {
        Position position = portfolio.positions().get(place);
        return new Price(
                trades.get(place),
                estimate,
                position.holding().tolerance(),
                estimate.hasValue()
                        ? Estimator.EXACT
                        : Estimator.valueOf(portfolio.settings().estimator().name()),
                Optional.empty(),
                List.of(),
                position.exact(),
                greeks);
    }

    Estimate total() {
        Map<Integer, Estimate> estimates = new HashMap<>(groupTotals);
        prices.forEach((place, price) -> estimates.put(place, price.estimate()));
        return portfolio.total(estimates);
    }

    Map<String, Estimate> totalGreeks() {
        Map<Integer, Map<String, Estimate>> greeks = new TreeMap<>(groupGreeks);
        prices.forEach((place, price) -> greeks.put(place, price.greeks()));
        Map<String, Map<Integer, Estimate>> byName = new LinkedHashMap<>();
        greeks.forEach((place, own) -> own.forEach((name, greek) ->
                byName.computeIfAbsent(name, key -> new HashMap<>()).put(place, greek)));
        // A total that lacks a trade has not converged.
        byName.values().forEach(own -> prices.keySet().forEach(place -> own.putIfAbsent(place, Limits.NOT_REACHED)));
        Map<String, Estimate> totals = new LinkedHashMap<>(Maps.transformValues(byName, portfolio::total));
        Settings settings = portfolio.settings();
        if (settings.greeksTolerance().isPresent() && !totals.isEmpty()) {
            for (RiskFactor factor : RiskFactors.all(settings, 1, 1)) {
                double aim =
                        factor.aim().looseness() * settings.totalTolerance().orElseThrow();
                totals.computeIfPresent(
                        factor.name(),
                        (name, total) -> total.rmse() > aim
                                ? total.withStatus(Estimate.Status.NOT_CONVERGED)
                                        .withNotes(List.of("Its error is above greeks_tolerance."))
                                : total);
            }
        }
        return totals;
    }
}
