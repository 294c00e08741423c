/** Steps by noncentral χ² numbers, for the half-line, bands and the ball's radius. Not part of the stable interface. */
@NullMarked
package dev.ballast.scheme.chisquare.internal;

import org.jspecify.annotations.NullMarked;
