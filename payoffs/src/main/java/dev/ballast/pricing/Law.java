package dev.ballast.pricing;

import dev.ballast.formula.internal.Range;
import dev.ballast.mlmc.Estimate;
import dev.ballast.product.Option;
import java.util.List;

/** The law of a random number, as far as it can be estimated. */
interface Law {
    /** Holds every value. */
    Range range();

    /** Finite, and a first guess. */
    Range likelyRange();

    /** The chance of being at or below each level. */
    List<Estimate> cdf(List<Double> levels, double tolerance);

    /** The mean of the part beyond a level: below it for a put, and above it for a call. */
    Estimate excess(Option side, double level, double tolerance);
}
