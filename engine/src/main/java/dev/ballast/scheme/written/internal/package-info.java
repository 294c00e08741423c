/** Schemes that step a model in its variables as they are written: those of users, and those of the textbooks. */
@NullMarked
package dev.ballast.scheme.written.internal;

import org.jspecify.annotations.NullMarked;
