/** Coupled paths on nested grids, as a level sampler. Not part of the stable interface. */
@NullMarked
package dev.ballast.path.internal;

import org.jspecify.annotations.NullMarked;
