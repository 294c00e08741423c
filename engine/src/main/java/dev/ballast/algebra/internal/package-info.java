/** Polynomials and matrix exponentials. Not part of the stable interface. */
@NullMarked
package dev.ballast.algebra.internal;

import org.jspecify.annotations.NullMarked;
