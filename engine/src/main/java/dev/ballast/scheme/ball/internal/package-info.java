/** The schemes that specialise on the ball: the paper's semi-implicit scheme, and the spherical one. Not part of the stable interface. */
@NullMarked
package dev.ballast.scheme.ball.internal;

import org.jspecify.annotations.NullMarked;
