/** Reads what users write, and says where it is wrong. */
@NullMarked
package dev.ballast.cli.input;

import org.jspecify.annotations.NullMarked;
