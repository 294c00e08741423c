/** Programs to copy. */
@NullMarked
package dev.ballast.samples;

import org.jspecify.annotations.NullMarked;
