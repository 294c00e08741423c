package dev.ballast.cli.table;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import dev.ballast.cli.input.Value;
import java.math.BigDecimal;
import java.util.Currency;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A column's name as people write it, such as {@code Notional (EUR m)} or {@code Fixed Rate %}.
 *
 * @param key the name without its unit, letter case, spaces and punctuation
 * @param powerOfTen by which the unit multiplies a plain number
 * @param tenor the letter that the unit adds to a plain time, or nothing
 */
record Heading(String key, int powerOfTen, String tenor) {
    private static final Pattern BRACKETS = Pattern.compile("(.+?) ?[(\\[]([^()\\[\\]]*)[)\\]]");
    private static final Pattern LAST_WORD = Pattern.compile("(.+?)(?:[ _,]+(?:in )?([^ _]+)|(%))");
    private static final Pattern NO_SCALE = Pattern.compile(
            "in|of|[$€£¥]|years?|yrs?|y|date|[dmy]{1,4}([-/.]?[dmy]{1,4}){2}|ccy|currency|local|units?");
    private static final int LONGEST = 80;

    static Heading of(String name) {
        Matcher parts = BRACKETS.matcher(name.length() > LONGEST ? "" : name);
        boolean hasBrackets = parts.matches();
        if (!hasBrackets && !parts.usePattern(LAST_WORD).matches()) {
            return new Heading(key(name), 0, "");
        }
        String unit = parts.group(2) == null ? "%" : parts.group(2);
        Heading heading = new Heading(key(parts.group(1)), 0, "");
        for (String word : Splitter.onPattern("[ ,'’]+").omitEmptyStrings().split(unit)) {
            Optional<Heading> next = heading.with(word, hasBrackets);
            if (next.isEmpty()) {
                return new Heading(key(name), 0, "");
            }
            heading = next.get();
        }
        return heading;
    }

    private static String key(String name) {
        return CharMatcher.anyOf("./#:?*").removeFrom(Sheet.key(name));
    }

    /** Outside brackets, only a currency, a percent sign or a multiple is taken for a unit. */
    private Optional<Heading> with(String unit, boolean isInBrackets) {
        String word = unit.toLowerCase(Locale.ROOT);
        if (word.matches("%|pct|percent|bps?")) {
            return Optional.of(new Heading(key, word.startsWith("b") ? -4 : -2, tenor));
        } else if (word.matches("days?|weeks?|months?")) {
            return Optional.of(new Heading(key, 0, word.substring(0, 1)));
        } else if (word.matches("[$€£¥]?(" + Value.MULTIPLES + "|000s?)")) {
            return Optional.of(
                    new Heading(key, Value.powerOfTen(CharMatcher.anyOf("$€£¥").trimLeadingFrom(word)), tenor));
        }
        return isCurrency(unit) || (isInBrackets && NO_SCALE.matcher(word).matches())
                ? Optional.of(this)
                : Optional.empty();
    }

    static boolean isCurrency(String code) {
        return code.length() == 3
                && Currency.getAvailableCurrencies().stream()
                        .anyMatch(currency -> currency.getCurrencyCode().equalsIgnoreCase(code));
    }

    /** A cell's text with the unit applied. A cell that has a unit of its own keeps that. */
    String apply(String text) {
        if (!Value.isNumber(text) || !Double.isFinite(Double.parseDouble(text))) {
            return text;
        } else if (powerOfTen == 0) {
            return text + tenor;
        } else if (powerOfTen == -2) {
            return text + "%";
        }
        return BigDecimal.valueOf(Double.parseDouble(text))
                .scaleByPowerOfTen(powerOfTen)
                .toString();
    }
}
