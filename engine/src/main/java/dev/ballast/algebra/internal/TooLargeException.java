package dev.ballast.algebra.internal;

import dev.ballast.refusal.RefusalException;

/** A polynomial, or the work on it, is beyond what can be held or done in reasonable time. */
public final class TooLargeException extends RefusalException {
    private static final long serialVersionUID = 1;

    public TooLargeException(String message) {
        super(message);
    }
}
