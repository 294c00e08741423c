package dev.ballast.jobs.market.internal;

import static dev.ballast.refusal.RefusalException.require;

import dev.ballast.jobs.document.internal.Value;
import java.math.BigDecimal;
import java.math.MathContext;

/** What a scenario does to a number, or to each piece of a parameter: it becomes {@code scale} times itself, plus {@code shift}. */
public record Move(double scale, double shift) {
    /**
     * Basis points are an absolute move, and a bare number is the new value.
     *
     * @param isAdded whether the ladder has +=
     * @param isRelative whether its percentages are shares of the model's own value
     */
    static Move read(String text, boolean isAdded, boolean isRelative) {
        if (isAdded || text.endsWith("bp")) {
            return new Move(1, number(text));
        }
        return isRelative && text.endsWith("%") ? new Move(1 + number(text), 0) : new Move(0, number(text));
    }

    static Move ofRates(String text, boolean isAdded) {
        require(
                isAdded || number(text) == 0 || text.matches("[+-].*|.*bp"),
                "--scenario has the rate %s; rates take moves, so give it a sign, as in rate=-50bp,+50bp",
                text);
        return new Move(0, number(text));
    }

    private static double number(String text) {
        return text.endsWith("bp")
                ? tidy(number(text.substring(0, text.length() - 2).strip()) / 1e4)
                : Value.of("a value of --scenario", "", text).number();
    }

    private static double tidy(double value) {
        return new BigDecimal(value).round(new MathContext(14)).doubleValue();
    }

    /** So many steps of the way to another move, out of all. */
    Move towards(Move other, long steps, long all) {
        return new Move(
                tidy((scale * (all - steps) + other.scale * steps) / all),
                tidy((shift * (all - steps) + other.shift * steps) / all));
    }

    double apply(double value) {
        if (scale == 0) {
            return shift;
        }
        return scale == 1 && shift == 0 ? value : tidy(scale * value + shift);
    }
}
