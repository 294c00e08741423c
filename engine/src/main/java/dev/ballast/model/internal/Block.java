package dev.ballast.model.internal;

import dev.ballast.algebra.internal.Monomial;
import dev.ballast.algebra.internal.Polynomial;
import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.linear.RealMatrix;

/**
 * Some coordinates with an equation of their own, dZ = (b + βZ) dt + σ(Z) dB, in the standard coordinates in which they are
 * simulated.
 *
 * <p>Arrays of arrays hold one row for each coordinate or noise, and one column for each path.
 */
public interface Block extends Serializable {
    int dimension();

    /** The number of Brownian motions in B. */
    int noises();

    double[] start();

    /** The affine part of the drift. */
    Drift drift();

    /** One coordinate's whole drift, as a polynomial in the standard coordinates. */
    default Polynomial drift(int row) {
        Drift affine = drift();
        Map<Monomial, Double> terms =
                new LinkedHashMap<>(Map.of(Monomial.ONE, affine.b().getEntry(row)));
        IntStream.range(0, dimension())
                .forEach(k -> terms.put(Monomial.of(k), affine.beta().getEntry(row, k)));
        return Polynomial.of(terms);
    }

    /** The sides of its domain, unless the domains of its {@link #parts} say all. */
    default List<Face> faces() {
        return List.of();
    }

    /** A point of the domain near one that lies in the domain of each of the {@link #parts}. */
    default double[] withinFaces(double[] point) {
        return point;
    }

    /** Whether the chance of a large state may fall only as a power, so that {@link Factor#reach} leaves out something that matters. */
    default boolean mayHavePowerTails() {
        return false;
    }

    /** Whether an asset's step leaves the asset's own noise undrawn until it is read, so that a payoff can be averaged over it. */
    default boolean leavesNoiseOpen() {
        return true;
    }

    /** Its coordinates in order, grouped by the domain that they lie in. */
    List<Factor> parts();

    /** Whether σ is 0 everywhere. */
    boolean isDeterministic();

    /**
     * The inward drift divided by the outward variance, at the point of the edge where that is least: κ/ν² for the ball. Paths
     * reach the edge if it is below 1. It is infinite if no noise points outwards.
     */
    double edgeRatio();

    /**
     * A rate per year. An explicit step longer than its inverse overshoots by more than the drift damps, so second moments grow.
     */
    default double stiffness(double horizon) {
        RealMatrix beta = drift().beta();
        return Spectrum.squaredNorm(beta) / (Math.max(0, -Spectrum.of(beta).largest()) + 1 / horizon);
    }

    /**
     * Writes gradient × σ, at observed states: the exposure to each Brownian motion of a function with that gradient.
     *
     * @param amplitude the {@link Domain#amplitude} of the block's last part, as the scheme has it
     */
    void exposure(double[][] observed, double[] amplitude, double[][] gradient, double[][] exposure);

    /** The entry of σσᵀ in a row and column, as a polynomial in the standard coordinates. */
    Polynomial covariance(int row, int column);

    /**
     * The affine transform: given the exponent at the end, returns the exponent of E[exp(end + ∫ rates·Z dt) | Z] as a function
     * of the state Z some years earlier. Empty if it has no closed form. Slopes and rates are in the model's own units.
     */
    default Optional<Exponent> transform(Exponent end, List<Complex> rates, double years) {
        return Optional.empty();
    }

    /** As {@link #transform} for real numbers, but an upper bound will do. */
    default Optional<Exponent> envelope(Exponent end, List<Complex> rates, double years) {
        return transform(end, rates, years);
    }

    /** What an exponent's {@link Exponent#rest} adds at the start. */
    default Complex restAtStart(List<Complex> rest) {
        return Complex.ZERO;
    }

    /** The error of the exponential of a {@link #transform}, where it is 1 at most, if that is more than rounding. */
    default double transformError() {
        return 0;
    }
}
