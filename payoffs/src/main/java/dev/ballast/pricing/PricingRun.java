package dev.ballast.pricing;

import static dev.ballast.refusal.RefusalException.require;

import dev.ballast.algebra.internal.Cancellation;
import dev.ballast.mlmc.Estimate;
import dev.ballast.pricing.portfolio.internal.Limits;
import dev.ballast.pricing.portfolio.internal.Portfolio;
import dev.ballast.pricing.portfolio.internal.Position;
import dev.ballast.pricing.portfolio.internal.Settings;
import dev.ballast.pricing.portfolio.internal.TotalAims;
import dev.ballast.pricing.risk.internal.ExactGreeks;
import dev.ballast.pricing.risk.internal.Sensitivities;
import dev.ballast.pricing.run.internal.ControllerRuns;
import dev.ballast.pricing.run.internal.SimulatedGroup;
import dev.ballast.pricing.run.internal.StoredGrouping;
import dev.ballast.product.Bermudan;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;

/** One call of the pricer: splits a portfolio into tasks, lets them take turns, and then adds scenarios. */
final class PricingRun {
    private final Settings settings;
    private final List<Trade> trades;
    private final Portfolio portfolio;
    private final Limits limits;
    private final Tolerances tolerances;
    private final ControllerRuns runs;
    private final List<GroupTask> groups = new ArrayList<>();

    PricingRun(Settings settings, List<Trade> trades) {
        this.settings = settings;
        this.limits = new Limits(settings);
        this.trades = trades;
        this.tolerances = new Tolerances(settings, trades, limits);
        this.portfolio =
                TotalAims.applyTo(StoredGrouping.of(Portfolio.of(settings, tolerances.holdings(), limits)), limits);
        int exercisable = portfolio.only(Position.Exercisable.class).size();
        this.runs = new ControllerRuns(
                settings,
                limits,
                (portfolio.groups().size() + exercisable)
                                * (1 + settings.scenarios().size())
                        + (settings.greeks() ? Sensitivities.expectedRuns(portfolio) : 0));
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

    /** Trades with exercise dates come last, since their first policy is fitted however long that takes. */
    private List<Task> tasks() {
        Sensitivities sensitivities = new Sensitivities(portfolio, runs);
        ExactGreeks exactGreeks = new ExactGreeks(portfolio, runs);
        List<Task> tasks = new ArrayList<>();
        portfolio
                .only(Position.Settled.class)
                .forEach((place, position) -> tasks.add(new SettledTask(place, position, portfolio, exactGreeks)));
        portfolio
                .groups()
                .forEach(group ->
                        groups.add(new GroupTask(group, portfolio.groups().size(), runs, sensitivities)));
        tasks.addAll(groups);
        portfolio
                .only(Position.Exercisable.class)
                .forEach((place, position) -> tasks.add(new ExerciseTask(place, position, portfolio, runs)));
        return tasks;
    }

    Valuation price() {
        List<Task> tasks = tasks();
        takeTurns(withPaths(tasks));
        Results results = new Results(portfolio, trades);
        tasks.forEach(task -> task.finish(results));
        List<Price> prices = IntStream.range(0, trades.size())
                .mapToObj(place -> tolerances.judged(results.price(place), place))
                .toList();
        IntStream.range(0, prices.size()).forEach(place -> results.add(place, prices.get(place)));
        List<Valuation.Scenario> scenarios = settings.scenarios().stream()
                .map(new Scenarios(portfolio, runs, simulated(), prices, new HashMap<>())::on)
                .toList();
        return new Valuation(
                IntStream.range(0, prices.size())
                        .mapToObj(place -> withNotesOnStore(prices.get(place), place))
                        .toList(),
                results.total(),
                scenarios,
                limits.work(),
                results.totalGreeks(),
                runs.workParts());
    }

    /** Only these get a share of the limits. */
    private static List<Task> withPaths(List<Task> tasks) {
        return tasks.stream().filter(task -> !(task instanceof SettledTask)).toList();
    }

    private List<SimulatedGroup> simulated() {
        return groups.stream().flatMap(task -> task.simulated().stream()).toList();
    }

    private Price withNotesOnStore(Price price, int place) {
        Estimate estimate = price.estimate();
        return price.with(
                estimate.hasValue()
                        ? estimate.withNotes(
                                runs.notes(portfolio.positions().get(place).holding()))
                        : estimate,
                price.tolerance(),
                price.exercise().or(() -> onItsOneDate(price)));
    }

    /** With one date there is no policy to fit, and the bounds meet. */
    private static Optional<Exercise> onItsOneDate(Price price) {
        double error = price.estimate().halfWidth();
        return price.trade().product() instanceof Bermudan && price.estimate().hasValue()
                ? Optional.of(new Exercise(price.price(), price.price(), List.of(), error, error))
                : Optional.empty();
    }

    /** Under a time limit the tasks take turns until it is used up, so that the last has an estimate as good as the first. */
    private void takeTurns(List<Task> tasks) {
        List<Task> open = new ArrayList<>(tasks);
        for (boolean isFirst = true; !open.isEmpty(); isFirst = false) {
            List<Task> round = List.copyOf(open);
            open.clear();
            for (int k = 0; k < round.size(); k++) {
                Task task = round.get(k);
                double share = 1.0 / (round.size() - k);
                BooleanSupplier stop = limits.after(share);
                if (isFirst ? limits.admits(Limits.Stage.RUN) : !limits.isOver()) {
                    limits.pursue(() -> {
                        task.takeTurn(share, stop);
                        return task;
                    });
                    if (stop.getAsBoolean()) {
                        open.add(task);
                    }
                }
            }
        }
    }

    FrozenPricer freeze() {
        require(
                settings.estimator() != Settings.Estimation.UNBIASED,
                "a fit needs fixed levels, so its estimator cannot be unbiased");
        require(
                settings.totalTolerance().isEmpty(),
                "a fit cannot take a total tolerance; give a tolerance for each price");
        require(
                portfolio.only(Position.Exercisable.class).isEmpty(),
                "a trade with exercise dates cannot be fitted to, since its policy would have to be found anew at every step");
        Valuation valuation = price();
        // Levels that were cut short are not worth keeping.
        Cancellation.check();
        return new FrozenPricer(portfolio, valuation, simulated());
    }

    Plan plan() {
        return new Planning(portfolio, trades, limits).of(withPaths(tasks()));
    }
}
