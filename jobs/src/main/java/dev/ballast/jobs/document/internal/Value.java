package dev.ballast.jobs.document.internal;

import com.google.common.base.Ascii;
import com.google.common.primitives.Longs;
import dev.ballast.formula.internal.Spelling;
import dev.ballast.refusal.InputException;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A value as the user wrote it, with its name and place, so that any complaint can give both.
 *
 * @param where a file and line; empty for an option
 */
public record Value(String name, String where, Content content) {
    private static final Pattern NUMBER = Pattern.compile("[+-]?(\\d++\\.?\\d*+|\\.\\d++)([eE][+-]?\\d++)?");
    private static final int MOST_QUOTED = 60;

    /** A pattern for the words for thousands, millions and billions. */
    public static final String MULTIPLES = "k|thousands?|m|mm|mn|mio|mln|millions?|b|bn|billions?";

    private static final Pattern AMOUNT = Pattern.compile("(?i)(\\S{1,40}?) ?(" + MULTIPLES + ")");

    /** Text, a list, or named values. */
    public sealed interface Content {}

    /** Any single value; empty if the user left it blank. */
    public record Text(String text) implements Content {}

    /** A list. */
    public record Items(List<Value> items) implements Content {}

    /** Named values, in the order written. */
    public record Named(Map<String, Value> values) implements Content {}

    public static Value of(String name, String where, String text) {
        return new Value(name, where, new Text(text.strip()));
    }

    public boolean isList() {
        return content instanceof Items;
    }

    public boolean isBlank() {
        return content instanceof Text text && text.text().isEmpty();
    }

    public String text() {
        if (content instanceof Text text && !text.text().isEmpty()) {
            return text.text();
        }
        throw mustBe("a single value");
    }

    public static boolean isNumber(String text) {
        return NUMBER.matcher(text).matches();
    }

    /** A finite number; 5% is 0.05. */
    public double number() {
        String text = content instanceof Text single ? single.text().replace('−', '-') : "";
        boolean isPercent = isPercent();
        String digits = isPercent ? text.substring(0, text.length() - 1).strip() : text;
        if (!isNumber(digits) || !Double.isFinite(Double.parseDouble(digits))) {
            throw mustBe("a finite number, such as 0.25 or 1e-4");
        }
        double number = Double.parseDouble(digits);
        return isPercent ? BigDecimal.valueOf(number).movePointLeft(2).doubleValue() : number;
    }

    /** A number that may be written as a desk writes a sum of money: 750k, 2.5M, 1bn. */
    public double amount() {
        Matcher parts = AMOUNT.matcher(content instanceof Text single ? single.text() : "");
        if (!parts.matches() || !isNumber(parts.group(1))) {
            return number();
        }
        return of(
                        name,
                        where,
                        new BigDecimal(of(name, where, parts.group(1)).number() + "")
                                .scaleByPowerOfTen(powerOfTen(parts.group(2)))
                                .toString())
                .number();
    }

    /** Of one of {@link #MULTIPLES}. */
    public static int powerOfTen(String multiple) {
        return switch (Character.toLowerCase(multiple.charAt(0))) {
            case 'm' -> 6;
            case 'b' -> 9;
            default -> 3;
        };
    }

    public boolean isPercent() {
        return content instanceof Text single && single.text().endsWith("%");
    }

    public long wholeNumber(long least, long most) {
        Long whole = content instanceof Text text ? Longs.tryParse(text.text()) : null;
        if (whole == null
                && content instanceof Text text
                && isNumber(text.text())
                && Math.abs(number()) <= 0x1p53
                && number() == Math.rint(number())) {
            whole = (long) number();
        }
        if (whole == null || whole < least || whole > most) {
            throw mustBe("a whole number" + (least == Long.MIN_VALUE ? "" : " from " + least)
                    + (most == Long.MAX_VALUE ? "" : " to " + most));
        }
        return whole;
    }

    public boolean isTrue() {
        return oneOf(List.of("true", "false", "yes", "no")).matches("true|yes");
    }

    /** One of the names, in any letter case. */
    public String oneOf(Collection<String> names) {
        String text = content instanceof Text single ? single.text() : "";
        return names.stream()
                .filter(text::equalsIgnoreCase)
                .findFirst()
                .orElseThrow(() -> error(name + " is " + shown() + "; " + Spelling.suggest(text, names)));
    }

    public <E extends Enum<E>> E choice(Class<E> type) {
        List<String> names =
                Arrays.stream(type.getEnumConstants()).map(Value::nameOf).toList();
        return type.getEnumConstants()[names.indexOf(oneOf(names))];
    }

    /** An enum's constant as users write it. */
    public static String nameOf(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    public List<Value> items() {
        if (content instanceof Items list) {
            return list.items();
        }
        throw mustBe("a list in square brackets");
    }

    /** The items of a list, or this value alone. */
    public List<Value> oneOrMore() {
        return isList() ? items() : List.of(this);
    }

    /** Every key and single value in it. */
    public Stream<String> texts() {
        if (content instanceof Named named) {
            return named.values().values().stream()
                    .flatMap(value -> Stream.concat(Stream.of(value.name), value.texts()));
        }
        return content instanceof Items list
                ? list.items().stream().flatMap(Value::texts)
                : Stream.of(((Text) content).text());
    }

    public Fields fields() {
        if (content instanceof Named named) {
            return new Fields(this, named.values());
        }
        throw mustBe("a set of 'key: value' pairs");
    }

    public InputException mustBe(String accepted) {
        return error(name + " is " + shown() + "; it must be " + accepted);
    }

    public InputException error(String problem) {
        return new InputException(where, problem);
    }

    private String shown() {
        if (content instanceof Text text) {
            return text.text().isEmpty() ? "blank" : "'" + Ascii.truncate(text.text(), MOST_QUOTED, "...") + "'";
        }
        return isList() ? "a list" : "a set of keys";
    }
}
