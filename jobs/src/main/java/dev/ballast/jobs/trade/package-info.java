/** Trades as they were read from a job or a book. */
@NullMarked
package dev.ballast.jobs.trade;

import org.jspecify.annotations.NullMarked;
