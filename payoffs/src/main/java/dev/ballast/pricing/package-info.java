/** Prices trades to a tolerance. Start from {@link dev.ballast.pricing.Pricer}. */
@NullMarked
package dev.ballast.pricing;

import org.jspecify.annotations.NullMarked;
