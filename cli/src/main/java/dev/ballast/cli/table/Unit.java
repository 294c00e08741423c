package dev.ballast.cli.table;

import com.google.common.base.CharMatcher;
import dev.ballast.cli.input.Value;
import java.math.BigDecimal;
import java.util.Locale;
import java.util.Optional;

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

    Unit {
        factor = factor.stripTrailingZeros();
    }

    static Unit ofPower(int powerOfTen) {
        return new Unit(BigDecimal.ONE.scaleByPowerOfTen(powerOfTen), "");
    }

    /** One word, as a header has it. */
    static Optional<Unit> ofWord(String text) {
        String word = CharMatcher.anyOf("$€£¥").trimFrom(text.toLowerCase(Locale.ROOT));
        if (word.matches("%|pct|percent|bps?")) {
            return Optional.of(ofPower(word.startsWith("b") ? -4 : -2));
        } else if (word.matches("days?|weeks?|months?")) {
            return Optional.of(new Unit(BigDecimal.ONE, word.substring(0, 1)));
        }
        return word.matches(Value.MULTIPLES + "|000s?")
                ? Optional.of(ofPower(Value.powerOfTen(word)))
                : Optional.empty();
    }

    /** As a user states it. */
    static Optional<Unit> parse(String text) {
        if (Value.isNumber(text) && !text.equals("000")) {
            double factor = Double.parseDouble(text);
            return Double.isFinite(factor) && factor != 0
                    ? Optional.of(new Unit(BigDecimal.valueOf(factor), ""))
                    : Optional.empty();
        }
        return text.matches("(?i)years?") ? Optional.of(ONE) : ofWord(text);
    }

    /** A cell's text with the unit applied. A cell that has a unit of its own keeps that. */
    String apply(String text) {
        if (!Value.isNumber(text) || !Double.isFinite(Double.parseDouble(text))) {
            return text;
        } else if (factor.equals(BigDecimal.ONE)) {
            return text + tenor;
        } else if (equals(PERCENT)) {
            return text + "%";
        }
        return BigDecimal.valueOf(Double.parseDouble(text)).multiply(factor).toString();
    }
}
