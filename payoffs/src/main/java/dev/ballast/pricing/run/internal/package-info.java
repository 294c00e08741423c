/** The controller's runs of a portfolio: races, limits and stored samples. Not part of the stable interface. */
@NullMarked
package dev.ballast.pricing.run.internal;

import org.jspecify.annotations.NullMarked;
