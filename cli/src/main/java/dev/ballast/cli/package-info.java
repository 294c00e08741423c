/** The {@code ballast} command. Its commands and options are stable; its classes are not. */
@NullMarked
package dev.ballast.cli;

import org.jspecify.annotations.NullMarked;
