/** What our own samplers tell the controller, beyond the public contract. Not part of the stable interface. */
@NullMarked
package dev.ballast.mlmc.internal;

import org.jspecify.annotations.NullMarked;
