/** Conditional expectations in closed form: what a discounted amount is worth on an earlier date, as a function of the state then. */
@NullMarked
package dev.ballast.expectation.internal;

import org.jspecify.annotations.NullMarked;
