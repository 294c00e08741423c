/** Puts the parts of a job together. */
@NullMarked
package dev.ballast.jobs.internal;

import org.jspecify.annotations.NullMarked;
