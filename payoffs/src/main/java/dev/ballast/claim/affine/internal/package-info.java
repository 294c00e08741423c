/** Payoffs that are made of exponentials of the state: their means, their tails, and their values given an asset's
 * variance. Not part of the stable interface. */
@NullMarked
package dev.ballast.claim.affine.internal;

import org.jspecify.annotations.NullMarked;
