/** The drift-implicit scheme on the transform of one factor that makes its noise constant. Not part of the stable interface. */
@NullMarked
package dev.ballast.scheme.lamperti.internal;

import org.jspecify.annotations.NullMarked;
