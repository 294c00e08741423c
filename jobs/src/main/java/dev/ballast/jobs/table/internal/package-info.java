/** Reads CSV files and workbooks: books, quotes, curves and series. */
@NullMarked
package dev.ballast.jobs.table.internal;

import org.jspecify.annotations.NullMarked;
