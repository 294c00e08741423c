/** Products as immutable data, and the interface through which plugins add more. Times are in years. */
@NullMarked
package dev.ballast.product;

import org.jspecify.annotations.NullMarked;
