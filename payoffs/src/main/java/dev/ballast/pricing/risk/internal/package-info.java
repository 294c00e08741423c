/** Greeks and other differences of prices, on common random numbers. Not part of the stable interface. */
@NullMarked
package dev.ballast.pricing.risk.internal;

import org.jspecify.annotations.NullMarked;
