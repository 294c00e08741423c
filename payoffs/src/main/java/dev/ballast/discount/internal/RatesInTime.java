package dev.ballast.discount.internal;

import dev.ballast.formula.internal.Node;

/** How a discounting rule depends on the date. A step in time must stop short of its first abrupt change. */
public interface RatesInTime {
    /** The first point of a curve at which the forward rate changes; infinite if there is none. */
    default double firstCurvePoint() {
        return Double.POSITIVE_INFINITY;
    }

    /** The formula that the user wrote, which may have jumps or kinks in t. */
    default Node formula() {
        return Node.ZERO;
    }
}
