package dev.ballast.model.internal;

import dev.ballast.algebra.internal.Polynomial;
import java.io.Serializable;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealVector;

/**
 * Some coordinates with a domain and an equation of their own, dZ = (b + βZ) dt + σ(Z) dB, in the standard coordinates
 * in which they are simulated.
 *
 * <p>Arrays of arrays hold one row for each coordinate or noise, and one column for each path.
 */
public interface Block extends Serializable {
    int dimension();

    /** The number of Brownian motions in B. */
    int noises();

    double[] start();

    Drift drift();

    /** The map from standard coordinates to the model's own units. */
    Region units();

    /** Where the state lies, in its own units, up to the horizon: surely if it is bounded, and otherwise all but surely. */
    Region reach(double horizon);

    /** The values that a coordinate can take, in its own units. An end may be infinite. */
    Region domain();

    default boolean isBounded() {
        return Double.isFinite(domain().radius());
    }

    /** Whether σ is 0 everywhere. */
    boolean isDeterministic();

    /**
     * The inward drift over the outward variance at the weakest point of the boundary: κ/ν² for the ball. The boundary
     * is reached below 1. Infinite if no noise points outwards.
     */
    double edgeRatio();

    /** Projects simulated states onto the state space, and converts them to the model's own units. */
    void observe(double[][] standard, double[][] observed);

    /**
     * Writes gradient × σ, at observed states: the exposure to each Brownian motion of a function with that gradient.
     *
     * @param amplitude the factor on W's noise, in standard coordinates
     */
    void exposure(double[][] observed, double[] amplitude, double[][] gradient, double[][] exposure);

    /** The entry of σσᵀ in a row and column, as a polynomial in the standard coordinates. */
    Polynomial covariance(int row, int column);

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
