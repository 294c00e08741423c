/** Steps for the log return of an asset, on top of any scheme for the factor that drives it. Not part of the stable interface. */
@NullMarked
package dev.ballast.scheme.asset.internal;

import org.jspecify.annotations.NullMarked;
