/** Functionals of simulated paths, as levels for the controller. */
@NullMarked
package dev.ballast.path;

import org.jspecify.annotations.NullMarked;
