/** Ways to advance a model's paths by a time step. */
@NullMarked
package dev.ballast.scheme;

import org.jspecify.annotations.NullMarked;
