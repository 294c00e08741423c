/** Trades fitted to a model, and the groups that share paths. Not part of the stable interface. */
@NullMarked
package dev.ballast.pricing.portfolio.internal;

import org.jspecify.annotations.NullMarked;
