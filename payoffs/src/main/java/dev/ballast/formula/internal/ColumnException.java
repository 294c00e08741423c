package dev.ballast.formula.internal;

import com.google.common.base.Ascii;
import dev.ballast.refusal.RefusalException;

/** A fault at one place in a formula's text. */
public final class ColumnException extends RefusalException {
    public static final int MOST_QUOTED = 80;

    private final int column;
    private final String problem;

    public ColumnException(int column, String text, String problem) {
        super("column " + column + " of '" + Ascii.truncate(text, MOST_QUOTED, "...") + "': " + problem);
        this.column = column;
        this.problem = problem;
    }

    /** From 1. */
    public int column() {
        return column;
    }

    public String problem() {
        return problem;
    }
}
