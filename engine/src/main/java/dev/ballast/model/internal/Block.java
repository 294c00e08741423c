package dev.ballast.model.internal;

import dev.ballast.algebra.internal.Polynomial;
import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.complex.Complex;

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

    Drift drift();

    /** The domains that its coordinates lie in, in order. */
    List<Factor> parts();

    /** Whether σ is 0 everywhere. */
    boolean isDeterministic();

    /**
     * The inward drift over the outward variance at the weakest point of the boundary: κ/ν² for the ball. The boundary is
     * reached below 1. Infinite if no noise points outwards.
     */
    double edgeRatio();

    /**
     * Writes gradient × σ, at observed states: the exposure to each Brownian motion of a function with that gradient.
     *
     * @param amplitude the factor on W's noise, in standard coordinates
     */
    void exposure(double[][] observed, double[] amplitude, double[][] gradient, double[][] exposure);

    /** The entry of σσᵀ in a row and column, as a polynomial in the standard coordinates. */
    Polynomial covariance(int row, int column);

    /**
     * The exponent, in the state some years earlier, of the mean of exp(end + ∫ rates·Z dt), if it has a closed form.
     * Slopes and rates are in the model's own units.
     */
    default Optional<Exponent> transform(Exponent end, List<Complex> rates, double years) {
        return Optional.empty();
    }

    /** As {@link #transform} for real numbers, but an upper bound will do. */
    default Optional<Exponent> envelope(Exponent end, List<Complex> rates, double years) {
        return transform(end, rates, years);
    }
}
