/** Normal numbers, pseudo-random and quasi-random, a row at a time. Not part of the stable interface. */
@NullMarked
package dev.ballast.random.internal;

import org.jspecify.annotations.NullMarked;
