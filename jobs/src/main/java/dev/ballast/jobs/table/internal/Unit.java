package dev.ballast.jobs.table.internal;

import com.google.common.base.CharMatcher;
import dev.ballast.jobs.document.internal.Value;
import java.math.BigDecimal;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * What the plain numbers of a column count.
 *
 * @param factor by which it multiplies them
 * @param tenor the letter that it adds to a time, or nothing
 */
record Unit(BigDecimal factor, String tenor) {
    static final Unit ONE = ofPower(0);
    static final Unit PERCENT = ofPower(-2);
    static final String EXAMPLES = "percent, bp, thousands, millions, billions, days, weeks, months, years or a number";

    private static final CharMatcher NOISE = CharMatcher.anyOf("$€£¥'’., ");
    private static final String MAJORS = "(?:usd|eur|gbp|chf|jpy|cad|aud|hkd|sek|nok|dkk)";
    private static final Pattern WITH_CURRENCY = Pattern.compile("([ktm])" + MAJORS + "|" + MAJORS + "(k|mm?|mn|bn)");
    private static final Map<String, Integer> POWERS = Map.of(
            "bps?|basispoints?", -4,
            "‰|permille", -3,
            "%|pct|percent(age)?(points?)?|prozent", -2,
            "tsd|thous|tausend|milliers", 3,
            "lakhs?", 5,
            "mill?|millionen", 6,
            "crores?", 7,
            "bln|mrd|milliard(s|en)?", 9,
            "trn|trillions?", 12);

    Unit {
        factor = factor.stripTrailingZeros();
    }

    static Unit ofPower(int powerOfTen) {
        return new Unit(BigDecimal.ONE.scaleByPowerOfTen(powerOfTen), "");
    }

    /** One word or term, which may have a currency joined to it. */
    static Optional<Unit> ofWord(String text) {
        String word = NOISE.removeFrom(text.toLowerCase(Locale.ROOT));
        if (word.matches("days?|weeks?|months?")) {
            return ofTenor(word);
        } else if (word.matches("x?1?(000)+s?")) {
            return Optional.of(ofPower(CharMatcher.is('0').countIn(word)));
        }
        Matcher joined = WITH_CURRENCY.matcher(word);
        String bare = joined.matches() ? joined.replaceFirst("$1$2").replaceFirst("^t$", "k") : word;
        return bare.matches(Value.MULTIPLES)
                ? Optional.of(ofPower(Value.powerOfTen(bare)))
                : POWERS.entrySet().stream()
                        .filter(entry -> bare.matches(entry.getKey()))
                        .map(entry -> ofPower(entry.getValue()))
                        .findFirst();
    }

    /** Where the word is known to be about a time, so that m is no million. */
    static Optional<Unit> ofTenor(String text) {
        String word = text.toLowerCase(Locale.ROOT);
        return word.matches("d|days?|w|wks?|weeks?|m|mos?|mths?|months?")
                ? Optional.of(new Unit(BigDecimal.ONE, word.substring(0, 1)))
                : Optional.empty();
    }

    /** As a user states it. */
    static Optional<Unit> parse(String text) {
        if (Value.isNumber(text) && !text.matches("0{3,}")) {
            double factor = Double.parseDouble(text);
            return Double.isFinite(factor) && factor != 0
                    ? Optional.of(new Unit(BigDecimal.valueOf(factor), ""))
                    : Optional.empty();
        }
        return text.matches("(?i)years?") ? Optional.of(ONE) : ofWord(text);
    }

    boolean isTenor() {
        return !tenor.isEmpty();
    }

    boolean isMultiple() {
        return factor.compareTo(BigDecimal.ONE) > 0;
    }

    /** For a factor that is one. */
    int powerOfTen() {
        return -factor.scale();
    }

    /** As a user would state it. */
    String word() {
        return Stream.of("percent", "bp", "thousands", "millions", "billions", "days", "weeks", "months")
                .filter(word -> ofWord(word).equals(Optional.of(this)))
                .findFirst()
                .orElse(factor.toPlainString());
    }

    /** A cell's text with the unit applied. A cell that has a unit of its own keeps that. */
    String apply(String text) {
        if (!Value.isNumber(text) || !Double.isFinite(Double.parseDouble(text))) {
            return text;
        } else if (factor.compareTo(BigDecimal.ONE) == 0) {
            return text + tenor;
        } else if (equals(PERCENT)) {
            return text + "%";
        }
        return BigDecimal.valueOf(Double.parseDouble(text)).multiply(factor).toString();
    }
}
