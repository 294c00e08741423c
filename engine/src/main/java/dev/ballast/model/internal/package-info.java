/** Models in the form that schemes and moments work on. Not part of the stable interface. */
@NullMarked
package dev.ballast.model.internal;

import org.jspecify.annotations.NullMarked;
