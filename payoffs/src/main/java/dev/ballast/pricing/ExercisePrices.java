package dev.ballast.pricing;

import dev.ballast.claim.internal.Claim;
import dev.ballast.exercise.internal.Behaviour;
import dev.ballast.formula.internal.Graph;
import dev.ballast.mlmc.Estimate;
import dev.ballast.pricing.portfolio.internal.ExerciseTerms;
import dev.ballast.pricing.portfolio.internal.Group;
import dev.ballast.pricing.portfolio.internal.Holding;
import dev.ballast.pricing.portfolio.internal.Limits;
import dev.ballast.pricing.portfolio.internal.Portfolio;
import dev.ballast.pricing.portfolio.internal.Position;
import dev.ballast.pricing.portfolio.internal.Settings;
import dev.ballast.pricing.risk.internal.ExerciseGreeks;
import dev.ballast.pricing.risk.internal.Sensitivities;
import dev.ballast.pricing.run.internal.ControllerRuns;
import dev.ballast.pricing.run.internal.ExerciseRun;
import dev.ballast.refusal.RefusalException;
import dev.ballast.scheme.internal.Discretisation;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BooleanSupplier;

/** The prices of a portfolio's trades that have exercise dates. */
final class ExercisePrices {
    /** The choice to exercise today is clear if it wins or loses by this many of the price's errors. */
    private static final double DECISIVE = 3;

    private final Portfolio portfolio;
    private final ControllerRuns runs;
    private final Map<Integer, ExerciseRun> open = new HashMap<>();
    private final Map<Integer, ExerciseRun.Result> results = new HashMap<>();
    private final Map<Integer, Estimate> failures = new HashMap<>();

    ExercisePrices(Portfolio portfolio, ControllerRuns runs) {
        this.portfolio = portfolio;
        this.runs = runs;
    }

    /** Takes a trade's price further, with this share of the work that is left. A turn that is cut short may end worse than the last. */
    void takeTurn(int place, double share, BooleanSupplier stop) {
        try {
            run(place)
                    .price(share, stop)
                    .ifPresent(result -> results.merge(
                            place,
                            result,
                            (earlier, later) -> stop.getAsBoolean() && isWorse(later.estimate(), earlier.estimate())
                                    ? earlier
                                    : later));
        } catch (RefusalException e) {
            failures.put(place, Estimate.missing(Estimate.Status.FAILED, String.valueOf(e.getMessage())));
        }
    }

    private static boolean isWorse(Estimate later, Estimate earlier) {
        return later.status() != Estimate.Status.OK && (!later.hasValue() || earlier.rmse() < later.rmse());
    }

    ExerciseRun run(int place) {
        return open.computeIfAbsent(
                place,
                key -> new ExerciseRun(
                        portfolio.settings(), portfolio.positions().get(place), runs));
    }

    Price price(int place, Trade trade) {
        Settings settings = portfolio.settings();
        Position position = portfolio.positions().get(place);
        Estimator estimator = settings.estimator == Settings.Estimation.SINGLE ? Estimator.SINGLE : Estimator.MLMC;
        ExerciseRun.Result result = results.get(place);
        if (result == null || !result.estimate().hasValue()) {
            return new Price(
                    trade,
                    result == null ? failures.getOrDefault(place, Limits.NOT_REACHED) : result.estimate(),
                    position.holding().tolerance(),
                    estimator,
                    Optional.empty(),
                    List.of(),
                    OptionalDouble.empty(),
                    Map.of());
        }
        ExerciseTerms terms = position.exercise().orElseThrow();
        Discretisation scheme = terms.problem().scheme();
        Estimate later = result.estimate()
                .withNotes(scheme.convergence().caveat().map(any -> Group.UNPROVED).stream()
                        .toList());
        double today = terms.today()
                .map(product -> Graph.value(Claim.bound(product, portfolio.market(), portfolio.space(), 0), leaf -> 0))
                .orElse(Double.NEGATIVE_INFINITY);
        boolean isTakenToday = today >= later.value();
        List<Exercise.Date> dates = new ArrayList<>();
        terms.today().ifPresent(any -> dates.add(new Exercise.Date(0, isTakenToday ? 1 : 0, List.of())));
        runs.limits()
                .pursue(() -> Behaviour.of(
                        terms.problem(),
                        result.fitted().sampler().policy(),
                        Math.max(0, result.fitted().level() - 1),
                        result.seed(),
                        settings.simd))
                .orElse(List.of())
                .forEach(date ->
                        dates.add(new Exercise.Date(date.time(), isTakenToday ? 0 : date.chance(), date.boundary())));
        Map<String, Estimate> greeks = Map.of();
        if (settings.greeks) {
            Holding own = position.holding();
            greeks = isTakenToday
                    ? new Sensitivities(portfolio, runs)
                            .exact(new Holding(own.id(), terms.today().orElseThrow(), own.notional(), own.tolerance()))
                    : new ExerciseGreeks(portfolio, runs, position, result).all();
            if (today > 0 && Math.abs(today - later.value()) < DECISIVE * later.rmse()) {
                greeks = ExerciseGreeks.doubted(
                        greeks,
                        "Exercising today is worth about as much as holding on, and the two have different Greeks.");
            }
        }
        return new Price(
                trade,
                isTakenToday ? withValue(later, today) : later,
                position.holding().tolerance(),
                estimator,
                Optional.of(scheme.label()),
                List.of(),
                OptionalDouble.empty(),
                greeks,
                Optional.of(Exercise.of(
                        later.value() - result.gap() / 2,
                        later.value() + result.gap() / 2,
                        result.boundError(),
                        today,
                        dates)));
    }

    /** Without the levels, which no longer add up to it. */
    private static Estimate withValue(Estimate estimate, double value) {
        return new Estimate(
                estimate.status(),
                value,
                estimate.stdError(),
                estimate.bias(),
                Optional.empty(),
                List.of(),
                estimate.notes());
    }
}
