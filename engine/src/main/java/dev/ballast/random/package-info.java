/** Standard normal numbers, a batch at a time, with the same bits on every machine. */
@NullMarked
package dev.ballast.random;

import org.jspecify.annotations.NullMarked;
