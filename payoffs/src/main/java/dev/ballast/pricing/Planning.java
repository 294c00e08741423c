package dev.ballast.pricing;

import dev.ballast.mlmc.Estimate;
import dev.ballast.mlmc.Forecasts;
import dev.ballast.pricing.portfolio.internal.Limits;
import dev.ballast.pricing.portfolio.internal.Portfolio;
import dev.ballast.pricing.portfolio.internal.Position;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;

/** Predicts the work of a pricing from one pilot for each task that needs paths. */
record Planning(Portfolio portfolio, List<Trade> trades, Limits limits) {
    Plan of(List<Task> tasks) {
        SortedMap<Integer, Plan.Item> items = new TreeMap<>();
        portfolio
                .only(Position.Settled.class)
                .forEach((place, position) -> items.put(place, withoutForecast(place, position.estimate())));
        List<Forecasts> all = new ArrayList<>();
        int left = tasks.size();
        for (Task task : tasks) {
            double share = 1.0 / left--;
            Optional<Forecasts> pilot = limits.admits(Limits.Stage.RUN)
                    ? limits.pursue(() -> task.forecast(share)).flatMap(found -> found)
                    : Optional.empty();
            pilot.ifPresent(all::add);
            List<Integer> places = task.places();
            for (int k = 0; k < places.size(); k++) {
                int place = places.get(k);
                items.put(
                        place,
                        pilot.isPresent()
                                ? item(place, pilot.get().outputs().get(k))
                                : withoutForecast(place, Limits.NOT_REACHED));
            }
        }
        long races =
                limits.work() - all.stream().mapToLong(Forecasts::pilotWork).sum();
        return new Plan(
                List.copyOf(items.values()),
                races + all.stream().mapToDouble(Forecasts::multilevelWork).sum(),
                races + all.stream().mapToDouble(Forecasts::singleLevelWork).sum(),
                limits.work());
    }

    private Plan.Item item(int place, Forecasts.Output output) {
        Optional<Estimate> failure = output.failure()
                .map(reason -> Estimate.missing(Estimate.Status.FAILED, reason))
                .or(() -> Optional.of(Limits.NOT_REACHED)
                        .filter(any -> output.multilevel().isEmpty()));
        return new Plan.Item(trades.get(place), tolerance(place), output.multilevel(), output.singleLevel(), failure);
    }

    private Plan.Item withoutForecast(int place, Estimate settled) {
        return new Plan.Item(
                trades.get(place), tolerance(place), Optional.empty(), Optional.empty(), Optional.of(settled));
    }

    private double tolerance(int place) {
        return portfolio.positions().get(place).holding().tolerance();
    }
}
