/** The choice of kernel for normal numbers. */
@NullMarked
package dev.ballast.random;

import org.jspecify.annotations.NullMarked;
