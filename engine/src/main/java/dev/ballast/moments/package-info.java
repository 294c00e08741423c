/** Exact expectations of polynomials, with no simulation. */
@NullMarked
package dev.ballast.moments;

import org.jspecify.annotations.NullMarked;
