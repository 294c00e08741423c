/** JMH benchmarks. Every score is nanoseconds per path step, so that scores of one run can be divided. */
@NullMarked
package dev.ballast.benchmarks;

import org.jspecify.annotations.NullMarked;
