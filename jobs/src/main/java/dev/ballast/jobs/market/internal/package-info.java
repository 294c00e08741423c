/** Reads the model, the discounting, the past fixings and the scenarios of a job. */
@NullMarked
package dev.ballast.jobs.market.internal;

import org.jspecify.annotations.NullMarked;
