/** What is known of a time-stepping scheme. */
@NullMarked
package dev.ballast.scheme;

import org.jspecify.annotations.NullMarked;
