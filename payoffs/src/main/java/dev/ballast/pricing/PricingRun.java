package dev.ballast.pricing;

import static dev.ballast.refusal.RefusalException.require;
import static java.util.Objects.requireNonNull;

import com.google.common.collect.Maps;
import dev.ballast.algebra.internal.Cancellation;
import dev.ballast.mlmc.Estimate;
import dev.ballast.mlmc.Forecast;
import dev.ballast.mlmc.Forecasts;
import dev.ballast.path.internal.PathSampler;
import dev.ballast.pricing.portfolio.internal.Group;
import dev.ballast.pricing.portfolio.internal.Limits;
import dev.ballast.pricing.portfolio.internal.Portfolio;
import dev.ballast.pricing.portfolio.internal.Position;
import dev.ballast.pricing.portfolio.internal.Settings;
import dev.ballast.pricing.portfolio.internal.SimulationMethod;
import dev.ballast.pricing.portfolio.internal.TotalAims;
import dev.ballast.pricing.risk.internal.RiskFactor;
import dev.ballast.pricing.risk.internal.Sensitivities;
import dev.ballast.pricing.run.internal.ControllerRuns;
import dev.ballast.pricing.run.internal.SimulatedGroup;
import dev.ballast.product.Bermudan;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** One call of the pricer: runs the controller on each group of a portfolio, then adds sensitivities and scenarios. */
final class PricingRun {
    private final Settings settings;
    private final List<Trade> trades;
    private final Portfolio portfolio;
    private final Limits limits;
    private final Tolerances tolerances;
    private final ControllerRuns runs;
    /** By the groups' places in the portfolio. A group that a limit left out has none. */
    private final SortedMap<Integer, SimulatedGroup> simulated = new TreeMap<>();

    PricingRun(Settings settings, List<Trade> trades) {
        this.settings = settings;
        this.limits = new Limits(settings);
        this.trades = trades;
        this.tolerances = new Tolerances(settings, trades, limits);
        this.portfolio = TotalAims.applyTo(Portfolio.of(settings, tolerances.holdings(), limits), limits);
        int factors = settings.greeks ? RiskFactor.all(settings, 1, 1).size() : 0;
        this.runs = new ControllerRuns(
                settings,
                limits,
                (portfolio.groups().size() + portfolio.exercisable().size())
                        * (1 + factors + settings.scenarios.size()));
    }

    /** A pricing within another, whose limits and store it shares. */
    PricingRun(Settings settings, List<Trade> trades, ControllerRuns runs) {
        this.settings = settings;
        this.limits = runs.limits();
        this.trades = trades;
        this.tolerances = new Tolerances(settings, trades, limits);
        this.portfolio = Portfolio.of(settings, tolerances.holdings(), limits);
        this.runs = runs;
    }

    Valuation price() {
        ExercisePrices exercisable = new ExercisePrices(portfolio, runs);
        simulate(exercisable);
        Sensitivities sensitivities = new Sensitivities(portfolio, runs);
        SortedMap<Integer, Price> prices = new TreeMap<>();
        portfolio.forEachSettled((i, estimate) -> prices.put(
                i,
                withoutPaths(
                        i,
                        estimate,
                        settings.greeks && estimate.hasValue()
                                ? sensitivities.exact(
                                        portfolio.positions().get(i).holding())
                                : Map.of())));
        Map<Integer, Estimate> estimates = new HashMap<>();
        Map<Integer, Map<String, Estimate>> greeks = new TreeMap<>();
        for (SimulatedGroup run : simulated.values()) {
            greeks.putAll(simulatedGreeks(sensitivities, run));
            addPrices(run, greeks, prices);
            run.group()
                    .total()
                    .ifPresent(any -> estimates.put(
                            run.group().totalPlace(),
                            run.estimates().outputs().get(run.group().members().size())));
        }
        portfolio.exercisable().forEach(i -> prices.put(i, exercisable.price(i, trades.get(i))));
        List<Price> all = IntStream.range(0, portfolio.positions().size())
                .mapToObj(i -> tolerances.judged(
                        prices.computeIfAbsent(i, key -> withoutPaths(i, Limits.NOT_REACHED, Map.of())), i))
                .toList();
        for (int i = 0; i < all.size(); i++) {
            estimates.put(i, all.get(i).estimate());
            greeks.put(i, all.get(i).greeks());
        }
        List<Valuation.Scenario> scenarios = settings.scenarios.stream()
                .map(new Scenarios(portfolio, runs, List.copyOf(simulated.values()), all, new HashMap<>())::on)
                .toList();
        return new Valuation(
                IntStream.range(0, all.size())
                        .mapToObj(i -> withNotesOnStore(all.get(i), i))
                        .toList(),
                portfolio.total(estimates),
                scenarios,
                limits.work(),
                totals(greeks));
    }

    private Map<String, Estimate> totals(Map<Integer, Map<String, Estimate>> greeks) {
        Map<String, Map<Integer, Estimate>> byName = new LinkedHashMap<>();
        greeks.forEach((place, own) -> own.forEach((name, greek) ->
                byName.computeIfAbsent(name, key -> new HashMap<>()).put(place, greek)));
        // A total that lacks a trade has not converged.
        byName.values()
                .forEach(own ->
                        IntStream.range(0, trades.size()).forEach(place -> own.putIfAbsent(place, Limits.NOT_REACHED)));
        return Maps.toMap(byName.keySet(), name -> portfolio.total(requireNonNull(byName.get(name))));
    }

    /** Both maps are by the members' places in the portfolio. */
    private void addPrices(SimulatedGroup run, Map<Integer, Map<String, Estimate>> greeks, Map<Integer, Price> prices) {
        Group group = run.group();
        SimulationMethod method = run.method();
        List<String> warnings = group.warnings(method.scheme());
        for (int k = 0; k < group.members().size(); k++) {
            Estimate estimate = run.estimates().outputs().get(k);
            Position position = group.positions().get(k);
            int place = group.members().get(k);
            prices.put(
                    place,
                    new Price(
                            trades.get(place),
                            estimate.hasValue()
                                    ? estimate.withNotes(position.notes()).withNotes(warnings)
                                    : estimate,
                            position.holding().tolerance(),
                            Estimator.valueOf(method.estimator().name()),
                            Optional.of(method.scheme().label()),
                            method.reductions(run.sampler(), position.claim().orElseThrow(), group.space()),
                            position.exact(),
                            estimate.hasValue() ? greeks.getOrDefault(place, Map.of()) : Map.of()));
        }
    }

    private Price withoutPaths(int place, Estimate estimate, Map<String, Estimate> greeks) {
        Position position = portfolio.positions().get(place);
        return new Price(
                trades.get(place),
                estimate,
                position.holding().tolerance(),
                estimate.hasValue() ? Estimator.EXACT : Estimator.valueOf(settings.estimator.name()),
                Optional.empty(),
                List.of(),
                position.exact(),
                greeks);
    }

    private Price withNotesOnStore(Price price, int place) {
        return new Price(
                price.trade(),
                price.estimate().hasValue()
                        ? price.estimate()
                                .withNotes(runs.notes(
                                        portfolio.positions().get(place).holding()))
                        : price.estimate(),
                price.tolerance(),
                price.estimator(),
                price.scheme(),
                price.reductions(),
                price.exact(),
                price.greeks(),
                price.exercise().or(() -> onItsOneDate(price)));
    }

    /** With one date there is no policy to fit, and the bounds meet. */
    private static Optional<Exercise> onItsOneDate(Price price) {
        double error = price.estimate().halfWidth();
        return price.trade().product() instanceof Bermudan && price.estimate().hasValue()
                ? Optional.of(new Exercise(price.price(), price.price(), List.of(), error, error))
                : Optional.empty();
    }

    private Map<Integer, Map<String, Estimate>> simulatedGreeks(Sensitivities sensitivities, SimulatedGroup run) {
        if (!settings.greeks || run.estimates().outputs().stream().noneMatch(Estimate::hasValue)) {
            return Map.of();
        }
        return sensitivities.simulated(run);
    }

    /** Part of the work on a group's prices, or on a trade with exercise dates. */
    private interface Turn {
        void take(double share, BooleanSupplier stop);
    }

    /**
     * Under a time limit all take turns until it is used up, so that the last has an estimate as good as the first. Trades with exercise
     * dates come last, since a first policy is fitted however long that takes.
     */
    private void simulate(ExercisePrices exercisable) {
        List<Turn> open = new ArrayList<>();
        IntStream.range(0, portfolio.groups().size())
                .forEach(index -> open.add((share, stop) -> takeTurn(index, share, stop)));
        portfolio.exercisable().forEach(place -> open.add((share, stop) -> exercisable.takeTurn(place, share, stop)));
        for (boolean isFirst = true; !open.isEmpty(); isFirst = false) {
            List<Turn> turns = List.copyOf(open);
            open.clear();
            for (int k = 0; k < turns.size(); k++) {
                Turn turn = turns.get(k);
                double share = 1.0 / (turns.size() - k);
                BooleanSupplier stop = limits.after(share);
                if (isFirst ? limits.admits(Limits.Stage.RUN) : !limits.isOver()) {
                    limits.pursue(() -> {
                        turn.take(share, stop);
                        return turn;
                    });
                    if (stop.getAsBoolean()) {
                        open.add(turn);
                    }
                }
            }
        }
    }

    private void takeTurn(int index, double share, BooleanSupplier stop) {
        Group group = portfolio.groups().get(index);
        if (settings.estimator == Settings.Estimation.UNBIASED && simulated.containsKey(index)) {
            // Such a run is not stored, so it had all the time that it needed in its first turn.
            return;
        }
        Optional<SimulatedGroup> earlier =
                Optional.ofNullable(simulated.get(index)).filter(run -> !runs.isRacing(group));
        SimulationMethod method = earlier.map(SimulatedGroup::method)
                .orElseGet(() -> runs.choose(group, portfolio.groups().size(), share));
        PathSampler sampler = earlier.map(SimulatedGroup::sampler).orElseGet(() -> method.sampler(group));
        simulated.put(
                index, new SimulatedGroup(group, method, sampler, runs.price(group, method, sampler, share, stop)));
    }

    FrozenPricer freeze() {
        require(
                settings.estimator != Settings.Estimation.UNBIASED,
                "a fit needs fixed levels, so its estimator cannot be unbiased");
        require(
                settings.totalTolerance.isEmpty(),
                "a fit cannot take a total tolerance; give a tolerance for each price");
        require(
                portfolio.exercisable().isEmpty(),
                "a trade with exercise dates cannot be fitted to, since its policy would have to be found anew at every step");
        Valuation valuation = price();
        // Levels that were cut short are not worth keeping.
        Cancellation.check();
        return new FrozenPricer(portfolio, valuation, List.copyOf(simulated.values()));
    }

    Plan plan() {
        SortedMap<Integer, Plan.Item> items = new TreeMap<>();
        portfolio.forEachSettled(
                (i, estimate) -> items.put(i, item(i, Optional.empty(), Optional.empty(), Optional.of(estimate))));
        List<Group> groups = portfolio.groups();
        List<Forecasts> all = new ArrayList<>();
        int left = groups.size() + portfolio.exercisable().size();
        for (int index = 0; index < groups.size(); index++) {
            Group group = groups.get(index);
            double share = 1.0 / left--;
            Optional<Forecasts> forecasts = forecast(() -> runs.forecast(group, groups.size(), share));
            forecasts.ifPresent(all::add);
            for (int k = 0; k < group.members().size(); k++) {
                int member = group.members().get(k);
                items.put(
                        member,
                        forecasts.isPresent()
                                ? item(member, forecasts.get().outputs().get(k))
                                : item(member, Optional.empty(), Optional.empty(), Optional.of(Limits.NOT_REACHED)));
            }
        }
        for (int place : portfolio.exercisable()) {
            double share = 1.0 / left--;
            Optional<Forecasts> forecasts = forecast(
                    () -> new ExercisePrices(portfolio, runs).run(place).forecast(share));
            forecasts.ifPresent(all::add);
            items.put(
                    place,
                    forecasts
                            .map(own -> item(place, own.outputs().get(0)))
                            .orElseGet(() ->
                                    item(place, Optional.empty(), Optional.empty(), Optional.of(Limits.NOT_REACHED))));
        }
        long races =
                limits.work() - all.stream().mapToLong(Forecasts::pilotWork).sum();
        return new Plan(
                List.copyOf(items.values()),
                races + all.stream().mapToDouble(Forecasts::multilevelWork).sum(),
                races + all.stream().mapToDouble(Forecasts::singleLevelWork).sum(),
                limits.work());
    }

    private Optional<Forecasts> forecast(Supplier<Optional<Forecasts>> pilot) {
        return limits.admits(Limits.Stage.RUN)
                ? limits.pursue(pilot).flatMap(forecasts -> forecasts)
                : Optional.empty();
    }

    private Plan.Item item(int position, Forecasts.Output output) {
        return item(
                position,
                output.multilevel(),
                output.singleLevel(),
                output.failure()
                        .map(reason -> Estimate.missing(Estimate.Status.FAILED, reason))
                        .or(() -> Optional.of(Limits.NOT_REACHED)
                                .filter(any -> output.multilevel().isEmpty())));
    }

    private Plan.Item item(
            int position, Optional<Forecast> multilevel, Optional<Forecast> singleLevel, Optional<Estimate> settled) {
        return new Plan.Item(
                trades.get(position),
                portfolio.positions().get(position).holding().tolerance(),
                multilevel,
                singleLevel,
                settled);
    }
}
