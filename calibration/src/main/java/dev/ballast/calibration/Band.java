package dev.ballast.calibration;

import static dev.ballast.refusal.RefusalException.require;

/** The range in which an observed series is meant to stay, in its own units. */
public record Band(double lower, double upper) {
    /** Checks the edges. */
    public Band {
        require(
                lower < upper && Double.isFinite(upper - lower),
                "lower is %s and upper is %s; they must be numbers, with lower below upper",
                lower,
                upper);
    }
}
