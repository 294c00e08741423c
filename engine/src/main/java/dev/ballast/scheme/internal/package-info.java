/** The time-stepping schemes. Not part of the stable interface. */
@NullMarked
package dev.ballast.scheme.internal;

import org.jspecify.annotations.NullMarked;
