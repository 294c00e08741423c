package dev.ballast.discount.internal;

import dev.ballast.formula.internal.Node;

/** A market whose rates are known in advance, so that assets can drift at them. */
public interface KnownRates {
    /** The log of what money grows by from today, as a function of t. */
    Node interest();

    /** That of a market, or 0 if its rates are random. */
    static Node of(Object market) {
        return market instanceof KnownRates known ? known.interest() : Node.ZERO;
    }
}
