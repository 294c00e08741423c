/** Euler's scheme, which is defined for every block. Not part of the stable interface. */
@NullMarked
package dev.ballast.scheme.euler.internal;

import org.jspecify.annotations.NullMarked;
