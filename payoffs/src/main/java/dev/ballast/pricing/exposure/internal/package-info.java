/** A netting set's value at a future time, and the nested simulation of it. */
@NullMarked
package dev.ballast.pricing.exposure.internal;

import org.jspecify.annotations.NullMarked;
