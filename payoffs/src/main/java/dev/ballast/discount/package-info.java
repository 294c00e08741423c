/** What a payment at a later time is worth today. */
@NullMarked
package dev.ballast.discount;

import org.jspecify.annotations.NullMarked;
