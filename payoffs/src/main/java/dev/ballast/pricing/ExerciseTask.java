package dev.ballast.pricing;

import com.google.common.base.Suppliers;
import dev.ballast.claim.internal.Claim;
import dev.ballast.exercise.internal.Behaviour;
import dev.ballast.formula.internal.Graph;
import dev.ballast.mlmc.Estimate;
import dev.ballast.mlmc.Forecasts;
import dev.ballast.pricing.portfolio.internal.ExerciseTerms;
import dev.ballast.pricing.portfolio.internal.Holding;
import dev.ballast.pricing.portfolio.internal.Limits;
import dev.ballast.pricing.portfolio.internal.Portfolio;
import dev.ballast.pricing.portfolio.internal.Position;
import dev.ballast.pricing.portfolio.internal.Settings;
import dev.ballast.pricing.risk.internal.ExactGreeks;
import dev.ballast.pricing.risk.internal.ExerciseGreeks;
import dev.ballast.pricing.run.internal.ControllerRuns;
import dev.ballast.pricing.run.internal.ExerciseRun;
import dev.ballast.refusal.RefusalException;
import dev.ballast.scheme.Convergence;
import dev.ballast.scheme.internal.Discretisation;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Prices a trade that has exercise dates. */
final class ExerciseTask implements Task {
    /** The choice to exercise today is clear if it wins or loses by this many of the price's errors. */
    private static final double DECISIVE = 3;

    private final int place;
    private final Position.Exercisable position;
    private final Portfolio portfolio;
    private final ControllerRuns runs;
    private final Supplier<ExerciseRun> run;
    private ExerciseRun.@Nullable Result result;
    private Estimate failure = Limits.NOT_REACHED;

    ExerciseTask(int place, Position.Exercisable position, Portfolio portfolio, ControllerRuns runs) {
        this.place = place;
        this.position = position;
        this.portfolio = portfolio;
        this.runs = runs;
        this.run = Suppliers.memoize(() -> new ExerciseRun(portfolio.settings(), position, runs));
    }

    @Override
    public List<Integer> places() {
        return List.of(place);
    }

    @Override
    public void takeTurn(double share, BooleanSupplier stop) {
        try {
            run.get().price(share, stop).ifPresent(later -> {
                // A turn that is cut short may end worse than the one before it.
                if (result == null || !stop.getAsBoolean() || !isWorse(later.estimate(), result.estimate())) {
                    result = later;
                }
            });
        } catch (RefusalException e) {
            failure = Estimate.missing(Estimate.Status.FAILED, String.valueOf(e.getMessage()));
        }
    }

    private static boolean isWorse(Estimate later, Estimate earlier) {
        return later.status() != Estimate.Status.OK && (!later.hasValue() || earlier.rmse() < later.rmse());
    }

    @Override
    public Optional<Forecasts> forecast(double share) {
        return run.get().forecast(share);
    }

    @Override
    public void finish(Results results) {
        results.add(place, price(results.trade(place), result));
    }

    private Price price(Trade trade, ExerciseRun.@Nullable Result result) {
        Settings settings = portfolio.settings();

        Estimator estimator = settings.estimator() == Settings.Estimation.SINGLE ? Estimator.SINGLE : Estimator.MLMC;

        if (result == null || !result.estimate().hasValue()) {
            return new Price(
                    trade,
                    result == null ? failure : result.estimate(),
                    position.holding().tolerance(),
                    estimator,
                    Optional.empty(),
                    List.of(),
                    OptionalDouble.empty(),
                    Map.of());
        }
        ExerciseTerms terms = position.terms();
        Discretisation scheme = terms.problem().scheme();
        Estimate later = result.estimate()
                .withNotes(scheme.convergence().caveat().map(any -> Convergence.UNPROVED).stream()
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
                        settings.simd()))
                .orElse(List.of())
                .forEach(date ->
                        dates.add(new Exercise.Date(date.time(), isTakenToday ? 0 : date.chance(), date.boundary())));
        Map<String, Estimate> greeks = Map.of();
        if (settings.greeks()) {
            Holding own = position.holding();
            greeks = isTakenToday
                    ? new ExactGreeks(portfolio, runs)
                            .of(new Holding(own.id(), terms.today().orElseThrow(), own.notional(), own.tolerance()))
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
