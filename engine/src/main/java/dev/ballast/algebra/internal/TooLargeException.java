package dev.ballast.algebra.internal;

/** A polynomial, or the work on it, is beyond what can be held or done in reasonable time. */
public final class TooLargeException extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    public TooLargeException(String message) {
        super(message);
    }
}
