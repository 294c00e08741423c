/** The only place where the command reaches past the public interface for its input. */
@NullMarked
package dev.ballast.cli.input;

import org.jspecify.annotations.NullMarked;
