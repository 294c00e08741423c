package dev.ballast.jobs.table.internal;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import java.util.Currency;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A column's name as people write it, such as {@code Notional (EUR m)} or {@code Fixed Rate %}.
 *
 * @param key the name without its unit, letter case, spaces and punctuation
 * @param unit if the name, or the user, states one
 */
record Heading(String key, Optional<Unit> unit) {
    private static final Pattern BRACKETS = Pattern.compile("(.+?) ?[(\\[]([^()\\[\\]]*)[)\\]]");
    private static final Pattern LAST_WORD = Pattern.compile("(.+?)(?:[ _,]+(?:in )?([^ _]+)|(%))");
    private static final Pattern NO_SCALE = Pattern.compile(
            "in|of|[$€£¥]|years?|yrs?|y|date|[dmy]{1,4}([-/.]?[dmy]{1,4}){2}|ccy|currency|local|units?|p\\.?a\\.?");
    /** Letters that stand for the thing itself, and for no multiple. */
    private static final Pattern SYMBOL = Pattern.compile("(strike|exerciseprice).* K|.*barrier.* B");

    private static final Pattern TWO_WORDS = Pattern.compile("(?i)\\b(per|basis|x?1) ?[ ,'’](cent|points?|000)");
    private static final int LONGEST = 80;

    static Heading of(String written) {
        String name = CharMatcher.whitespace().collapseFrom(written, ' ');
        Matcher parts = BRACKETS.matcher(name.length() > LONGEST ? "" : name);
        boolean hasBrackets = parts.matches();
        if (!hasBrackets && !parts.usePattern(LAST_WORD).matches()) {
            return new Heading(key(name), Optional.empty());
        }
        String unit = parts.group(2) == null ? "%" : parts.group(2);
        Heading heading = new Heading(key(parts.group(1)), Optional.empty());
        Optional<Unit> tenor = Unit.ofTenor(unit).filter(any -> Measure.of(parts.group(1)) == Measure.TIME);
        if (tenor.isPresent() || SYMBOL.matcher(heading.key + " " + unit).matches()) {
            return new Heading(heading.key, tenor);
        }
        for (String word : Splitter.onPattern("[ ,'’]+")
                .omitEmptyStrings()
                .split(TWO_WORDS.matcher(unit).replaceAll("$1$2"))) {
            Optional<Heading> next = heading.with(word, hasBrackets);
            if (next.isEmpty()) {
                return new Heading(key(name), Optional.empty());
            }
            heading = next.get();
        }
        return heading;
    }

    private static String key(String name) {
        return CharMatcher.anyOf("./#:?*").removeFrom(Sheet.key(name));
    }

    /** Outside brackets, only a currency, a percent sign or a multiple is taken for a unit. */
    private Optional<Heading> with(String word, boolean isInBrackets) {
        boolean isNoScale = isCurrency(word)
                || (isInBrackets
                        && NO_SCALE.matcher(word.toLowerCase(Locale.ROOT)).matches());
        return Unit.ofWord(word)
                .map(named -> new Heading(key, Optional.of(named)))
                .or(() -> isNoScale ? Optional.of(this) : Optional.empty());
    }

    /** Whether a cell names a unit that changes no number, such as a currency. */
    static boolean isNoScale(String text) {
        String word = CharMatcher.anyOf("()[]").trimFrom(text);
        return isCurrency(word)
                || NO_SCALE.matcher(word.toLowerCase(Locale.ROOT)).matches();
    }

    static boolean isCurrency(String code) {
        return code.length() == 3
                && Currency.getAvailableCurrencies().stream()
                        .anyMatch(currency -> currency.getCurrencyCode().equalsIgnoreCase(code));
    }
}
