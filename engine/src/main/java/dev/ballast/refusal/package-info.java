/** How Ballast declines a request. */
@NullMarked
package dev.ballast.refusal;

import org.jspecify.annotations.NullMarked;
