/** The built-in schemes by name, and the choice that auto makes among them. Not part of the stable interface. */
@NullMarked
package dev.ballast.scheme.catalogue.internal;

import org.jspecify.annotations.NullMarked;
