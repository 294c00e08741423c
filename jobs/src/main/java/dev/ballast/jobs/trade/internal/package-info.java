/** Reads a trade's fields into a product, and warns of likely mistakes in them. */
@NullMarked
package dev.ballast.jobs.trade.internal;

import org.jspecify.annotations.NullMarked;
