/** Models that are typed as equations. */
@NullMarked
package dev.ballast.equations;

import org.jspecify.annotations.NullMarked;
