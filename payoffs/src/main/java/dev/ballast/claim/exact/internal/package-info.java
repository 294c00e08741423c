/** Prices that need no paths. Not part of the stable interface. */
@NullMarked
package dev.ballast.claim.exact.internal;

import org.jspecify.annotations.NullMarked;
