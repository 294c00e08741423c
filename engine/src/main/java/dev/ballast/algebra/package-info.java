/** Sparse polynomials and matrix exponentials. Not part of the stable interface. */
@NullMarked
package dev.ballast.algebra;

import org.jspecify.annotations.NullMarked;
