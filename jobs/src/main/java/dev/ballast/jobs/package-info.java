/** Reads a job file, with any book and fixings, into a pricer and its trades. */
@NullMarked
package dev.ballast.jobs;

import org.jspecify.annotations.NullMarked;
