/** Dates, day counts, business days and schedules. */
@NullMarked
package dev.ballast.jobs.date.internal;

import org.jspecify.annotations.NullMarked;
