package dev.ballast.pricing;

import dev.ballast.mlmc.Forecasts;
import dev.ballast.pricing.portfolio.internal.Portfolio;
import dev.ballast.pricing.portfolio.internal.Position;
import dev.ballast.pricing.risk.internal.ExactGreeks;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;

/** A trade that needs no paths, so that only its Greeks are left to find. */
record SettledTask(int place, Position.Settled position, Portfolio portfolio, ExactGreeks greeks) implements Task {
    @Override
    public List<Integer> places() {
        return List.of(place);
    }

    @Override
    public void takeTurn(double share, BooleanSupplier stop) {}

    @Override
    public Optional<Forecasts> forecast(double share) {
        return Optional.empty();
    }

    @Override
    public void finish(Results results) {
        boolean hasGreeks = portfolio.settings().greeks() && position.estimate().hasValue();
        results.add(
                place,
                results.withoutPaths(place, position.estimate(), hasGreeks ? greeks.of(position.holding()) : Map.of()));
    }
}
