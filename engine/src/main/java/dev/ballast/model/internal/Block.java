package dev.ballast.model.internal;

import dev.ballast.algebra.internal.Polynomial;
import java.io.Serializable;
import java.util.List;
import java.util.Optional;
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

    Drift drift();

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
}
