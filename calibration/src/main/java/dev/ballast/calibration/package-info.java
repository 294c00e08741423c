/** Parameters from a history of the state, and from quoted prices. */
@NullMarked
package dev.ballast.calibration;

import org.jspecify.annotations.NullMarked;
