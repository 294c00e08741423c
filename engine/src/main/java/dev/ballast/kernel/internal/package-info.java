/** The hottest loops over a row of paths, each in plain Java and on the Vector API, with the same bits. */
@NullMarked
package dev.ballast.kernel.internal;

import org.jspecify.annotations.NullMarked;
