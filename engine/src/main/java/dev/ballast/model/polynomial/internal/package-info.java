/** The block for any polynomial diffusion: its coefficients, its domain and its transform. */
@NullMarked
package dev.ballast.model.polynomial.internal;

import org.jspecify.annotations.NullMarked;
