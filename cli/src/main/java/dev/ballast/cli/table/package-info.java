/** The one reader of tables, in CSV or .xlsx, as people save them. */
@NullMarked
package dev.ballast.cli.table;

import org.jspecify.annotations.NullMarked;
