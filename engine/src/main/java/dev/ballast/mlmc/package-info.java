/** The adaptive multilevel controller, for any problem that can be written as a {@link dev.ballast.mlmc.LevelSampler}. */
@NullMarked
package dev.ballast.mlmc;

import org.jspecify.annotations.NullMarked;
