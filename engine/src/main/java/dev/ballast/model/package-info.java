/** Polynomial diffusions, as users write them down. */
@NullMarked
package dev.ballast.model;

import org.jspecify.annotations.NullMarked;
