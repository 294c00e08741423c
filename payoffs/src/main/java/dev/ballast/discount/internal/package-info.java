/** Bond prices under a short rate. Not part of the stable interface. */
@NullMarked
package dev.ballast.discount.internal;

import org.jspecify.annotations.NullMarked;
