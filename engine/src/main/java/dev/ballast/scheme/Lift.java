package dev.ballast.scheme;

import dev.ballast.model.internal.BallDynamics;

/**
 * The drift of Y = √(1 - |X|²), written as shift / Y - damping × Y.
 *
 * @param shift c = κ - ν²/2
 * @param damping c + dν²/2
 */
record Lift(double shift, double damping) {
    static Lift of(BallDynamics ball) {
        // κ = 1 and ν = √2 give c = -2e-16, which must count as 0.
        double c = Math.max(0, ball.restoring().getEntry(0, 0) - ball.alpha().getEntry(0, 0) / 2);
        return new Lift(c, c + ball.alpha().getTrace() / 2);
    }
}
