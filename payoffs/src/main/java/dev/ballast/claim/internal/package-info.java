/** A discounted payoff, fitted to a model. Not part of the stable interface. */
@NullMarked
package dev.ballast.claim.internal;

import org.jspecify.annotations.NullMarked;
