/** Writes results as tables, JSON and pages. */
@NullMarked
package dev.ballast.cli.report;

import org.jspecify.annotations.NullMarked;
