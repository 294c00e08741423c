/** Reads claims from rows of paths as they advance. Not part of the stable interface. */
@NullMarked
package dev.ballast.claim.reader.internal;

import org.jspecify.annotations.NullMarked;
