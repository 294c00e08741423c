/** What in a payoff coarse levels may miss. Not part of the stable interface. */
@NullMarked
package dev.ballast.claim.detail.internal;

import org.jspecify.annotations.NullMarked;
