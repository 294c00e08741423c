/** Reads typed equations, checks them, and splits them into blocks. */
@NullMarked
package dev.ballast.equations.internal;

import org.jspecify.annotations.NullMarked;
