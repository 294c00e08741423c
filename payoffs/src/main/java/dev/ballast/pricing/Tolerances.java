package dev.ballast.pricing;

import com.google.common.primitives.Doubles;
import dev.ballast.mlmc.Estimate;
import dev.ballast.mlmc.Progress;
import dev.ballast.pricing.portfolio.internal.Holding;
import dev.ballast.pricing.portfolio.internal.Limits;
import dev.ballast.pricing.portfolio.internal.Settings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.IntStream;

/** The tolerance per unit that each trade is priced to, where the pricer's is relative or is that of the total. */
final class Tolerances {
    private static final double FIRST_LOOK = 1e30;
    private static final double SHRINKAGE = 4;
    /** A price is known well enough to set its tolerance when its error is this share of it. */
    private static final double KNOWN = 0.05;

    private static final double MOST_SCOUTING_WORK = 2e8;
    private static final int MOST_LOOKS = 10;

    private final Settings settings;
    private final List<Holding> holdings = new ArrayList<>();
    private final Set<Integer> nearZero = new HashSet<>();

    Tolerances(Settings settings, List<Trade> trades, Limits limits) {
        this.settings = settings;
        double[] tolerances = trades.stream()
                .mapToDouble(trade -> trade.tolerance().orElse(settings.tolerance()))
                .toArray();
        double gross =
                trades.stream().mapToDouble(trade -> Math.abs(trade.notional())).sum();
        settings.totalTolerance().ifPresent(total -> Arrays.fill(tolerances, usable(total / gross)));
        if (settings.relativeTolerance().isPresent() && settings.fixed().isEmpty()) {
            List<Estimate> rough = scout(trades, limits);
            Arrays.setAll(tolerances, i -> relative(i, rough.get(i), stated(trades.get(i))));
        }
        for (Trade trade : trades) {
            holdings.add(new Holding(trade.id(), trade.product(), trade.notional(), tolerances[holdings.size()]));
        }
    }

    List<Holding> holdings() {
        return holdings;
    }

    private static double usable(double tolerance) {
        return Doubles.constrainToRange(tolerance, 1e-50, 1e50);
    }

    private double stated(Trade trade) {
        return trade.tolerance().orElse(settings.statedTolerance().orElse(0));
    }

    /** Prices ever more finely, on numbers of their own, the trades whose size is not known yet. */
    private List<Estimate> scout(List<Trade> trades, Limits limits) {
        List<Estimate> rough = new ArrayList<>(Collections.nCopies(trades.size(), Limits.NOT_REACHED));
        List<Integer> open = IntStream.range(0, trades.size()).boxed().toList();
        Settings scouting = settings.plain().with(next -> {
            next.seed = ~settings.seed();
            next.estimator = settings.estimator() == Settings.Estimation.UNBIASED
                    ? Settings.Estimation.MLMC
                    : settings.estimator();
            next.store = Optional.empty();
            next.progress = Progress.NONE;
            next.cancelled = limits.after(0.5);
        });
        double budget = limits.workShare(0.3).orElse(Double.POSITIVE_INFINITY);
        for (int look = 0;
                look < MOST_LOOKS
                        && !open.isEmpty()
                        && budget > 0
                        && !scouting.cancelled().getAsBoolean();
                look++) {
            OptionalDouble allowed = Double.isFinite(budget) ? OptionalDouble.of(budget) : OptionalDouble.empty();
            Valuation valuation = new PricingRun(
                            scouting.with(next -> next.maxWork = allowed),
                            open.stream()
                                    .map(i -> trades.get(i).withTolerance(nextLook(rough.get(i))))
                                    .toList())
                    .price();
            limits.spend(valuation.work());
            budget = look == 0
                    ? Math.min(budget - valuation.work(), MOST_SCOUTING_WORK + 10.0 * valuation.work())
                    : budget - valuation.work();
            for (int k = 0; k < open.size(); k++) {
                Estimate estimate = valuation.prices().get(k).estimate();
                if (look == 0 || estimate.rmse() < rough.get(open.get(k)).rmse()) {
                    rough.set(open.get(k), estimate);
                }
            }
            open = open.stream()
                    .filter(i -> rough.get(i).rmse()
                            > Math.max(KNOWN * Math.abs(rough.get(i).value()), stated(trades.get(i))))
                    .toList();
        }
        return rough;
    }

    private static double nextLook(Estimate last) {
        return last.hasValue()
                ? usable(Math.max(last.rmse() / SHRINKAGE, 0.9 * KNOWN * Math.abs(last.value())))
                : FIRST_LOOK;
    }

    private double relative(int place, Estimate rough, double stated) {
        double least = Math.abs(rough.value()) - 2.5 * rough.rmse();
        if (least > rough.rmse()) {
            return usable(Math.max(stated, settings.relativeTolerance().getAsDouble() * least));
        } else if (stated > 0 || !(rough.rmse() > 0)) {
            return stated > 0 ? stated : settings.tolerance();
        }
        nearZero.add(place);
        return usable(2 * rough.rmse());
    }

    /** A price's status, by the tolerance that was asked for. */
    Price judged(Price price, int place) {
        Estimate estimate = price.estimate();
        double tolerance = price.tolerance();
        if (settings.totalTolerance().isPresent() && estimate.hasValue()) {
            tolerance = Math.max(tolerance, estimate.rmse());
        } else if (settings.relativeTolerance().isPresent() && settings.fixed().isEmpty() && estimate.rmse() > 0) {
            tolerance = Math.max(
                    stated(price.trade()), settings.relativeTolerance().getAsDouble() * Math.abs(estimate.value()));
            if (price.isOk() && estimate.rmse() > tolerance) {
                estimate = estimate.withStatus(Estimate.Status.NOT_CONVERGED)
                        .withNotes(
                                List.of(
                                        nearZero.contains(place)
                                                ? "The price cannot be told from 0, so no share of it can be reached; give an absolute tolerance too."
                                                : "The price is smaller than it first seemed, and its relative tolerance was missed."));
            }
        }
        return price.with(estimate, tolerance, price.exercise());
    }
}
