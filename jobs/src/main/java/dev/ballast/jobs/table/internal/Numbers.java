package dev.ballast.jobs.table.internal;

import static java.util.Objects.requireNonNull;

import com.google.common.base.CharMatcher;
import com.google.common.base.Strings;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Numbers as spreadsheets show them: with either decimal mark, thousands, brackets for a minus, a currency or a percent sign. */
final class Numbers {
    private static final int LONGEST = 60;
    private static final CharMatcher DIGIT = CharMatcher.inRange('0', '9');
    private static final Pattern DRESSED = Pattern.compile(
            "(\\(?)([+-]?)[$€£¥]? ?([+-]?)([\\d.,' ]*\\d[.,]?)([eE][+-]?\\d+)? ?(%?) ?[$€£¥]?(\\)?)(-?)");
    private static final Map<Styles.Decimal, Pattern> DIGITS = Map.of(
            Styles.Decimal.POINT,
                    Pattern.compile("(\\d*|[1-9]\\d{0,2}([,' ]\\d{3})+|[1-9]\\d?(,\\d\\d)+,\\d{3})(\\.\\d*)?"),
            Styles.Decimal.COMMA, Pattern.compile("(\\d*|[1-9]\\d{0,2}([.' ]\\d{3})+)(,\\d*)?"));

    private Numbers() {}

    /** The number as a job would have it, if the text is one with this mark. */
    static Optional<String> plain(String text, Styles.Decimal mark) {
        if (text.length() <= LONGEST && isBare(text, mark == Styles.Decimal.POINT)) {
            return Optional.of(text);
        }
        if (!DIGIT.matchesAnyOf(text) || Character.isLetter(text.charAt(text.length() - 1))) {
            return Optional.empty();
        }
        Matcher parts = DRESSED.matcher(
                text.length() > LONGEST
                        ? ""
                        : text.replace('−', '-')
                                .replace('’', '\'')
                                .replace('\u202F', ' ')
                                .replace('\u00A0', ' '));
        if (!parts.matches()
                || parts.group(1).length() != parts.group(7).length()
                || !requireNonNull(DIGITS.get(mark)).matcher(parts.group(4)).matches()) {
            return Optional.empty();
        }
        String signs = parts.group(1) + parts.group(2) + parts.group(3) + parts.group(8);
        String digits = DIGIT.or(CharMatcher.is(mark == Styles.Decimal.POINT ? '.' : ','))
                .retainFrom(parts.group(4))
                .replace(',', '.');
        return signs.length() > 1
                ? Optional.empty()
                : Optional.of((signs.isEmpty() || signs.equals("+") ? "" : "-")
                        + digits
                        + Strings.nullToEmpty(parts.group(5))
                        + parts.group(6));
    }

    /** Whether a text is digits, perhaps with one point between them. Most are, and need no pattern. */
    private static boolean isBare(String text, boolean mayHavePoint) {
        int point = mayHavePoint ? text.indexOf('.') : -1;
        return !text.isEmpty()
                && DIGIT.countIn(text) == text.length() - (point > 0 && point < text.length() - 1 ? 1 : 0);
    }

    /** The mark of most of the texts that can be read with only one. */
    static Optional<Styles.Decimal> mark(Stream<String> texts) {
        int lead = texts.filter(CharMatcher.anyOf(".,")::matchesAnyOf)
                .mapToInt(text -> (plain(text, Styles.Decimal.POINT).isPresent() ? 1 : 0)
                        - (plain(text, Styles.Decimal.COMMA).isPresent() ? 1 : 0))
                .sum();
        return lead == 0 ? Optional.empty() : Optional.of(lead > 0 ? Styles.Decimal.POINT : Styles.Decimal.COMMA);
    }
}
