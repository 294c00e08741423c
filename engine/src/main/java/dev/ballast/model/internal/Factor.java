package dev.ballast.model.internal;

import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealVector;

/** A block whose coordinates share one {@link Domain} and one set of {@link Units}. */
public interface Factor extends Block {
    Domain domain();

    default Units units() {
        return Units.SAME;
    }

    /**
     * The interval in which a coordinate stays up to the horizon, in the model's own units. For an unbounded coordinate it is
     * about eight standard deviations to each side.
     */
    Interval reach(double horizon);

    /** A typical volatility of the standard coordinates in their quietest direction. */
    double leastVolatility();

    /** For one coordinate: its volatility where the domain's {@link Domain#amplitude amplitude} is 1. */
    default double noiseScale() {
        return Math.sqrt(covariance(0, 0).at(0));
    }

    /** If the one coordinate is an asset's log return, that asset's price today. */
    default OptionalDouble assetPrice() {
        return OptionalDouble.empty();
    }

    @Override
    default List<Factor> parts() {
        return List.of(this);
    }

    /** Whether it is a diffusion by itself. If not, its drift and covariance hold the other coordinates at their start. */
    default boolean hasOwnEquation() {
        return true;
    }

    default boolean isBounded() {
        return domain().isBounded();
    }

    /** Converts simulated states to the model's own units, and projects them onto the domain. This is what payoffs see. */
    default void observe(double[][] standard, double[][] observed) {
        Units units = units();
        if (units.centre() == 0 && units.radius() == 1) {
            domain().project(standard, observed);
            return;
        }
        // Stretched by a few roundings, so that a state on an edge is clamped to that edge exactly.
        double stretched = units.radius() + 2 * Math.ulp(Math.abs(units.centre()) + units.radius());
        for (int k = 0; k < standard.length; k++) {
            Rows.affine(observed[k], units.centre(), stretched, standard[k]);
        }
        domain().project(observed, observed);
    }

    /** Whether the state can be on the edge at a given date: absorbed there, or started there with nothing to pull it in. */
    default boolean mayStayOnBoundary() {
        RealVector state = new ArrayRealVector(start());
        double outward = state.dotProduct(drift().beta().operate(state).add(drift().b()))
                + IntStream.range(0, dimension())
                        .mapToDouble(k -> covariance(k, k).at(start()) / 2)
                        .sum();
        boolean startsOnSphere = isBounded() && state.getNorm() > 1 - 1e-12;
        return edgeRatio() == 0 || (startsOnSphere && outward > -1e-12);
    }

    /** The time in years over which the slowest direction reverts to its mean, or the horizon if that is shorter. */
    default double memory(double horizon) {
        return Math.min(horizon, 1 / Math.abs(Spectrum.of(drift().beta()).largest()));
    }
}
