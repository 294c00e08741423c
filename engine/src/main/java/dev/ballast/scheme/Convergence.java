package dev.ballast.scheme;

import java.util.Optional;

/**
 * The orders in the step h that a scheme is expected to have on a model.
 *
 * @param pointwise the order of the L² error at a date
 * @param uniform the order of the L² error of the maximum over dates
 * @param weak the order of the bias; no bias is ever extrapolated with a higher one
 * @param caveat what is and is not known, where no theorem gives the strong orders
 */
public record Convergence(double pointwise, double uniform, double weak, Optional<String> caveat) {
    /** The note on an estimate from a run that has a {@link #caveat}. */
    public static final String UNPROVED =
            "No theorem covers this run, as is usual for fitted models: its errors were measured from its own paths, and a tighter tolerance is the way to check them.";
}
