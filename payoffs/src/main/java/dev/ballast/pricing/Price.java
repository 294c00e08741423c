package dev.ballast.pricing;

import com.google.common.collect.ImmutableMap;
import dev.ballast.mlmc.Estimate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * A trade's price, with its errors and how it was found.
 *
 * @param estimate per unit of notional; its notes are the warnings, or the reason why there is no value
 * @param estimator the one that was used
 * @param scheme empty if nothing was simulated
 * @param reductions the ways of reducing variance that were used, such as {@code twin} and {@code smoothing}
 * @param exact the exact price, where there is one
 * @param greeks if asked for, plain derivatives of the price: by a parameter's name, {@code gamma_x1}.., {@code time_decay} per year, and {@code rho} per unit of rate
 * @param exercise the bounds and the policy, if the holder may exercise early
 */
public record Price(
        Trade trade,
        Estimate estimate,
        double tolerance,
        Estimator estimator,
        Optional<String> scheme,
        List<String> reductions,
        OptionalDouble exact,
        Map<String, Estimate> greeks,
        Optional<Exercise> exercise) {
    /** Copies the collections. */
    public Price {
        reductions = List.copyOf(reductions);
        greeks = ImmutableMap.copyOf(greeks);
    }
    /** The price of a trade without early exercise. */
    public Price(
            Trade trade,
            Estimate estimate,
            double tolerance,
            Estimator estimator,
            Optional<String> scheme,
            List<String> reductions,
            OptionalDouble exact,
            Map<String, Estimate> greeks) {
        this(trade, estimate, tolerance, estimator, scheme, reductions, exact, greeks, Optional.empty());
    }

    /** Whether the price is within its tolerance. */
    public boolean isOk() {
        return estimate.status() == Estimate.Status.OK;
    }

    /** The price per unit of notional; NaN if the trade was refused or failed. */
    public double price() {
        return estimate.value();
    }

    /** The price times the notional. */
    public double value() {
        return price() * trade.notional();
    }

    /** The root-mean-square error of the price, bias included. */
    public double rmse() {
        return estimate.rmse();
    }

    Price with(Estimate other, double otherTolerance, Optional<Exercise> otherExercise) {
        return new Price(trade, other, otherTolerance, estimator, scheme, reductions, exact, greeks, otherExercise);
    }
}
