package dev.ballast.equations.internal;

import dev.ballast.formula.internal.ColumnException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.regex.Pattern;

/**
 * A stretch of one typed line.
 *
 * @param index the line's place in its section
 */
record Span(String section, int index, String line, int from, int to) {
    private static final Pattern TOKEN =
            Pattern.compile("(?:\\d++\\.?\\d*+|\\.\\d++)(?:[eE][+-]?\\d++)?|[\\p{L}_][\\p{L}\\d_]*+|[<>=!]=|[^\\s\\h]");

    /** Signs that a word processor or a paper has put in are read as their plain forms. */
    static Span of(String section, int index, String typed) {
        String line = typed.replace('−', '-')
                .replace('–', '-')
                .replace('×', '*')
                .replace('·', '*')
                .replace("≥", ">=")
                .replace("≤", "<=");
        return new Span(section, index, line, 0, line.length());
    }

    String text() {
        return line.substring(from, to);
    }

    Span part(int start, int end) {
        return new Span(section, index, line, start, end);
    }

    List<Span> tokens() {
        return TOKEN.matcher(line)
                .region(from, to)
                .results()
                .map(token -> part(token.start(), token.end()))
                .toList();
    }

    /** The tokens outside all brackets that pass a test, which is given the text of the token before and of the token itself. */
    List<Span> outermost(BiPredicate<String, String> test) {
        List<Span> found = new ArrayList<>();
        String before = "";
        int depth = 0;
        for (Span token : tokens()) {
            String text = token.text();
            depth += text.equals("(") ? 1 : text.equals(")") ? -1 : 0;
            if (depth == 0 && test.test(before, text)) {
                found.add(token);
            }
            before = text;
        }
        return found;
    }

    /** The terms of a sum, each with its sign. */
    List<Span> terms() {
        List<Span> terms = new ArrayList<>();
        int start = from;
        for (Span sign : outermost((before, text) -> text.matches("[+-]") && !before.matches("[-+*/^]?"))) {
            terms.add(part(start, sign.from));
            start = sign.from;
        }
        terms.add(part(start, to));
        return terms;
    }

    /** A fault at the first token. */
    Slip slip(String problem) {
        return slipAt(tokens().stream().mapToInt(Span::from).findFirst().orElse(from), problem);
    }

    Slip slipAt(int place, String problem) {
        String entry = section.equals(Equations.DOMAIN) ? "inequality " : "equation ";
        return new Slip(
                section,
                index,
                entry + (index + 1) + ", " + new ColumnException(place + 1, line, problem).getMessage());
    }
}
