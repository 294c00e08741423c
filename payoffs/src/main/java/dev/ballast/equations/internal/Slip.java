package dev.ballast.equations.internal;

import dev.ballast.refusal.RefusalException;

/** A fault in a typed model, with the entry that has it, so that a job's reader can give the line of its file. */
public final class Slip extends RefusalException {
    private final String section;
    private final int index;

    Slip(String section, int index, String message) {
        super(message);
        this.section = section;
        this.index = index;
    }

    /** One of {@code parameters}, {@code start}, {@code equations} and {@code domain}. */
    public String section() {
        return section;
    }

    /** The entry's place in its section, from 0. */
    public int index() {
        return index;
    }
}
