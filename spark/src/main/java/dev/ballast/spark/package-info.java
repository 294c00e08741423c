/** Runs batches on Apache Spark. */
@NullMarked
package dev.ballast.spark;

import org.jspecify.annotations.NullMarked;
