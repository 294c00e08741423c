/** The exact step of a Gaussian block. */
@NullMarked
package dev.ballast.scheme.gaussian.internal;

import org.jspecify.annotations.NullMarked;
