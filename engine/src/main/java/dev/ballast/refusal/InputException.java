package dev.ballast.refusal;

import java.util.function.Supplier;

/** Input that cannot be used. The message starts with where it is. */
public final class InputException extends RefusalException {
    private static final long serialVersionUID = 1L;

    /** The place is a file and line, or an option; it may be empty. */
    public InputException(String where, String problem) {
        super(where.isEmpty() ? problem : where + ": " + problem);
    }

    /** Runs a step whose complaints lack a place, and gives them this one. */
    public static <T> T locating(String where, Supplier<T> step) {
        try {
            return step.get();
        } catch (InputException e) {
            throw e;
        } catch (IllegalArgumentException e) {
            throw new InputException(where, String.valueOf(e.getMessage()));
        }
    }
}
