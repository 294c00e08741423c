/** Early exercise: a fitted policy, and the lower and upper bounds that it gives. */
@NullMarked
package dev.ballast.exercise.internal;

import org.jspecify.annotations.NullMarked;
