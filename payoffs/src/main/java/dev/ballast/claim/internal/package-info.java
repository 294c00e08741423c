/** A product, its discounting and a model joined into one expectation, and how that is read from paths or found exactly. Not part of the stable interface. */
@NullMarked
package dev.ballast.claim.internal;

import org.jspecify.annotations.NullMarked;
