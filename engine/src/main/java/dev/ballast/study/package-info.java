/** What a researcher measures: the table of levels, fitted orders, strong errors and sample paths. */
@NullMarked
package dev.ballast.study;

import org.jspecify.annotations.NullMarked;
