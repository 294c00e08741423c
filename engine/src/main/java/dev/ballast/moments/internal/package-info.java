/** The generator of a model, acting on polynomials. Not part of the stable interface. */
@NullMarked
package dev.ballast.moments.internal;

import org.jspecify.annotations.NullMarked;
