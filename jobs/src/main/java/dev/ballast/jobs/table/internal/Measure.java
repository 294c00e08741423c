package dev.ballast.jobs.table.internal;

import java.util.Arrays;
import java.util.Locale;
import java.util.regex.Pattern;

/** What a column's numbers are, as far as that decides which units they can have. */
enum Measure {
    AMOUNT("notional|nominal|amount|principal|face|size|quantit|qty|position"),
    /** A weight, a count of dates or a discount factor, to which no caption is presumed to apply. */
    RATIO("weight|fixings|payments|exercise|.*discount|factor|df\\b"),
    VOLATILITY("vol(?!ume)|ivs?\\b|smile|surface"),
    RATE("rate|yield|zero|coupon(?!.?barrier)|curve"),
    TIME("maturit|time|tenor|term|expir|start|pillar"),
    /** A strike, a barrier, a quoted price and the like. */
    LEVEL("(?!)"),
    /** The values of a series, which may be anything but times. */
    SERIES("rate|yield|price|fixing|series|level|close");

    private final Pattern words;

    Measure(String stems) {
        words = Pattern.compile("(?<![a-z])(" + stems + ")");
    }

    /** By a column's field or name. */
    static Measure of(String name) {
        return Arrays.stream(values())
                .filter(measure -> measure != SERIES && measure.isCalled(name))
                .findFirst()
                .orElse(LEVEL);
    }

    boolean isCalled(String text) {
        return words.matcher(text.replaceAll("(?<=[a-z])(?=[A-Z])", " ").toLowerCase(Locale.ROOT))
                .find();
    }

    boolean allows(Unit unit) {
        if (unit.isTenor() || this == TIME) {
            return unit.isTenor() && this == TIME;
        }
        return unit.isMultiple() ? this != RATE && this != VOLATILITY : this != AMOUNT;
    }
}
