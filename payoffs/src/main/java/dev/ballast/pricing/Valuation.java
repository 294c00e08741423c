package dev.ballast.pricing;

import java.util.List;

/**
 * The prices of some trades, in their order.
 *
 * @param work every path step taken, pilots included
 */
public record Valuation(List<Price> prices, long work) {
    /** Copies the prices. */
    public Valuation {
        prices = List.copyOf(prices);
    }
}
