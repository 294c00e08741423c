package dev.ballast.model.internal;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealVector;

/** A block whose coordinates share one domain: a ball, a band, the half-line or the line. */
public interface Factor extends Block {
    @Override
    default List<Factor> parts() {
        return List.of(this);
    }

    /** The map from standard coordinates to the model's own units. */
    default Region units() {
        return Region.UNIT_BALL;
    }

    /** Where the state lies, in its own units, up to the horizon: surely if it is bounded, and otherwise all but surely. */
    Region reach(double horizon);

    /** The values that a coordinate can take, in its own units. An end may be infinite. */
    Region domain();

    default boolean isBounded() {
        return Double.isFinite(domain().radius());
    }

    /** Projects simulated states onto the state space, and converts them to the model's own units. */
    void observe(double[][] standard, double[][] observed);

    /** A typical volatility of the standard coordinates in their quietest direction. */
    double leastVolatility();

    /** The inverse of the longest explicit step whose overshoot the drift's own damping absorbs, up to the horizon. */
    double stiffness(double horizon);

    /** Whether the state can be on the boundary at a given date: absorbed there, or started there with nothing to pull it in. */
    default boolean mayStayOnBoundary() {
        RealVector state = new ArrayRealVector(start());
        double outward = state.dotProduct(drift().beta().operate(state).add(drift().b()))
                + IntStream.range(0, dimension())
                        .mapToDouble(k -> covariance(k, k).at(start()) / 2)
                        .sum();
        return edgeRatio() == 0 || (isBounded() && state.getNorm() > 1 - 1e-12 && outward > -1e-12);
    }

    /** The years over which the slowest direction forgets a shock, up to the horizon. */
    default double memory(double horizon) {
        return Math.min(horizon, 1 / Math.abs(Spectrum.of(drift().beta()).largest()));
    }
}
