package dev.ballast.formula;

import static dev.ballast.refusal.RefusalException.require;

import com.google.common.base.Ascii;
import dev.ballast.formula.internal.ColumnException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A formula's text, one token at a time. */
final class Tokens {
    private static final int MOST_LENGTH = 100_000;

    private static final Pattern TOKEN = Pattern.compile(
            "[\\s\\h]*+((?:\\d++\\.?\\d*+|\\.\\d++)(?:[eE][+-]?\\d++)?|[\\p{L}_][\\p{L}\\d_]*+|[<>=!]=|.|$)",
            Pattern.DOTALL);

    private final String text;
    private final Matcher matcher;
    private String token = "";
    private int column;

    Tokens(String text) {
        require(text.length() <= MOST_LENGTH, "the formula is longer than the limit of %s characters", MOST_LENGTH);
        this.text = text;
        // Word processors turn - and * into these.
        this.matcher = TOKEN.matcher(text.replace('−', '-').replace('–', '-').replace('×', '*'));
        advance();
    }

    private void advance() {
        boolean found = matcher.find();
        token = found ? matcher.group(1) : "";
        column = 1 + (found ? matcher.start(1) : text.length());
    }

    /** The next token; empty at the end. */
    String peek() {
        return token;
    }

    int column() {
        return column;
    }

    String take() {
        String taken = token;
        advance();
        return taken;
    }

    boolean takeIf(String wanted) {
        boolean found = token.equals(wanted);
        if (found) {
            advance();
        }
        return found;
    }

    IllegalArgumentException expected(String wanted) {
        return error(
                column,
                "expected " + wanted + ", found "
                        + (token.isEmpty()
                                ? "the end"
                                : "'" + Ascii.truncate(token, ColumnException.MOST_QUOTED, "...") + "'"));
    }

    IllegalArgumentException error(int at, String problem) {
        return new ColumnException(at, text, problem);
    }
}
