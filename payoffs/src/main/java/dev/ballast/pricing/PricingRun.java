package dev.ballast.pricing;

import dev.ballast.mlmc.Estimate;
import dev.ballast.mlmc.Forecast;
import dev.ballast.mlmc.Forecasts;
import dev.ballast.path.internal.PathSampler;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;

/** One call of the pricer: runs the controller on each group of a portfolio, then adds sensitivities and scenarios. */
final class PricingRun {
    private final Settings settings;
    private final Portfolio portfolio;
    private final Runs runs;
    private final List<Simulated> simulated = new ArrayList<>();

    PricingRun(Settings settings, List<Trade> trades) {
        this.settings = settings;
        this.portfolio = Portfolio.of(settings, trades);
        int directions = settings.greeks ? Direction.all(settings.model, 1, 1).size() : 0;
        this.runs = new Runs(settings, portfolio.groups().size() * (1 + directions + settings.scenarios.size()));
    }

    Valuation price() {
        simulate();
        Sensitivities sensitivities = new Sensitivities(portfolio, runs);
        SortedMap<Integer, Price> prices = new TreeMap<>();
        portfolio.forEachSettled((i, estimate) -> {
            Position position = portfolio.positions().get(i);
            prices.put(
                    i,
                    new Price(
                            position.trade(),
                            estimate,
                            settings.toleranceOf(position.trade()),
                            estimate.hasValue() ? Estimator.EXACT : settings.estimator,
                            Optional.empty(),
                            List.of(),
                            position.exact(),
                            settings.greeks && estimate.hasValue() ? sensitivities.exact(position.trade()) : Map.of()));
        });
        for (Simulated run : simulated) {
            Map<Integer, Map<String, Estimate>> greeks =
                    settings.greeks && run.estimates().outputs().stream().anyMatch(Estimate::hasValue)
                            ? sensitivities.simulated(run)
                            : Map.of();
            prices.putAll(run.prices(greeks));
        }
        List<Price> all = List.copyOf(prices.values());
        List<Valuation.Scenario> scenarios = settings.scenarios.stream()
                .map(new Scenarios(portfolio, runs, simulated, all)::on)
                .toList();
        return new Valuation(
                all, portfolio.total(all.stream().map(Price::estimate).toList()), scenarios, runs.work());
    }

    /** Under a time limit the groups take turns, so that the last has an estimate as good as the first. */
    private void simulate() {
        List<Group> groups = portfolio.groups();
        List<Integer> open = IntStream.range(0, groups.size()).boxed().toList();
        while (!open.isEmpty() && (simulated.isEmpty() || !runs.isOver())) {
            List<Integer> unfinished = new ArrayList<>();
            for (int turn = 0; turn < open.size(); turn++) {
                int index = open.get(turn);
                boolean isNew = index == simulated.size();
                Group group = groups.get(index);
                Technique technique = isNew
                        ? runs.choose(group, groups.size())
                        : simulated.get(index).technique();
                PathSampler sampler =
                        isNew ? technique.sampler(group) : simulated.get(index).sampler();
                BooleanSupplier stop = runs.after(1.0 / (open.size() - turn));
                Simulated run = new Simulated(
                        group,
                        technique,
                        sampler,
                        runs.run(group, technique.name(group), sampler, group.tolerances(), workAllowed(index), stop));
                if (isNew) {
                    simulated.add(run);
                } else {
                    simulated.set(index, run);
                }
                if (stop.getAsBoolean()) {
                    unfinished.add(index);
                }
            }
            open = unfinished;
        }
    }

    /** An equal share of what the groups before have left. */
    private OptionalDouble workAllowed(int group) {
        double spent = simulated.stream()
                .limit(group)
                .mapToDouble(run -> (double) run.estimates().work())
                .sum();
        return settings.maxWork.stream()
                .map(most -> Math.max(1, (most - spent) / (portfolio.groups().size() - group)))
                .findFirst();
    }

    FrozenPricer freeze() {
        return new FrozenPricer(portfolio, price(), simulated);
    }

    Plan plan() {
        SortedMap<Integer, Plan.Item> items = new TreeMap<>();
        portfolio.forEachSettled(
                (i, estimate) -> items.put(i, item(i, Optional.empty(), Optional.empty(), Optional.of(estimate))));
        double multilevel = 0;
        double single = 0;
        long pilot = 0;
        for (Group group : portfolio.groups()) {
            Forecasts forecasts = group.controller()
                    .forecast(runs.choose(group, portfolio.groups().size()).sampler(group), group.tolerances());
            for (int k = 0; k < group.members().size(); k++) {
                Forecasts.Output output = forecasts.outputs().get(k);
                items.put(
                        group.members().get(k),
                        item(
                                group.members().get(k),
                                output.multilevel(),
                                output.singleLevel(),
                                output.failure().map(reason -> Estimate.missing(Estimate.Status.FAILED, reason))));
            }
            multilevel += forecasts.multilevelWork();
            single += forecasts.singleLevelWork();
            pilot += forecasts.pilotWork();
        }
        return new Plan(
                List.copyOf(items.values()), multilevel + runs.work(), single + runs.work(), pilot + runs.work());
    }

    private Plan.Item item(
            int position, Optional<Forecast> multilevel, Optional<Forecast> singleLevel, Optional<Estimate> settled) {
        Trade trade = portfolio.positions().get(position).trade();
        return new Plan.Item(trade, settings.toleranceOf(trade), multilevel, singleLevel, settled);
    }
}
