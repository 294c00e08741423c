package dev.ballast.cli.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.OptionalDouble;

/** A table's cell: what a reader sees, and the number in full if it is one. */
public record Cell(String shown, OptionalDouble number) {
    public static final Cell BLANK = text("");
    private static final int MOST_DECIMALS = 15;

    public static Cell text(String text) {
        return new Cell(text, OptionalDouble.empty());
    }

    /** Shown to so many significant digits. */
    public static Cell number(double value, int digits) {
        if (!Double.isFinite(value)) {
            return BLANK;
        }
        BigDecimal rounded =
                new BigDecimal(value).round(new MathContext(digits)).stripTrailingZeros();
        boolean isPlain =
                value == 0 || (Math.abs(value) >= 1e-4 && Math.abs(value) < Math.max(1e6, Math.pow(10, digits)));
        return new Cell(isPlain ? rounded.toPlainString() : scientific(rounded), OptionalDouble.of(value));
    }

    private static String scientific(BigDecimal value) {
        int exponent = value.precision() - value.scale() - 1;
        return value.movePointLeft(exponent).stripTrailingZeros().toPlainString() + "e" + exponent;
    }

    public static Cell count(double value) {
        return number(value, value < 1e9 ? 9 : 3);
    }

    /** Shown to the second digit of its error. */
    public static Cell measured(double value, double error) {
        if (!(error > 0) || !Double.isFinite(value + error)) {
            return number(value, 12);
        }
        int decimals = Math.max(0, 1 - (int) Math.floor(Math.log10(error)));
        return decimals > MOST_DECIMALS
                ? number(value, 12)
                : new Cell(
                        new BigDecimal(value)
                                .setScale(decimals, RoundingMode.HALF_EVEN)
                                .toPlainString(),
                        OptionalDouble.of(value));
    }

    /** A length of time, in the unit that suits it. */
    public static Cell seconds(double seconds) {
        double[] lengths = {365 * 86_400, 86_400, 3600, 60, 1};
        List<String> units = List.of("years", "days", "h", "min", "s");
        int unit = 0;
        while (unit < lengths.length - 1 && seconds < 2 * lengths[unit]) {
            unit++;
        }
        return Double.isFinite(seconds)
                ? new Cell(number(seconds / lengths[unit], 2).shown + " " + units.get(unit), OptionalDouble.of(seconds))
                : BLANK;
    }
}
