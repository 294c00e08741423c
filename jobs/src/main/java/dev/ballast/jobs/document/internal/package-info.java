/** Reads YAML and JSON into values that know where they were written, so that an error can name the place. */
@NullMarked
package dev.ballast.jobs.document.internal;

import org.jspecify.annotations.NullMarked;
