package dev.ballast.cli.report;

import com.google.common.base.Strings;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A table's cell: what a reader sees, and the number in full if it is one.
 *
 * @param ownFormat a spreadsheet's number format, where the digits that are shown do not tell it
 */
public record Cell(String shown, OptionalDouble number, Optional<String> ownFormat) {
    public static final Cell BLANK = text("");
    private static final int MOST_DECIMALS = 15;
    /** Beyond these, zeros are harder to count than an exponent is to read. */
    private static final double SMALLEST_PLAIN = 1e-4;

    private static final double LARGEST_PLAIN = 1e15;

    /** Spreadsheets count days from here, and agree on the count only after February 1900. */
    private static final LocalDate DAY_ZERO = LocalDate.of(1899, 12, 30);

    private static final Pattern DIGITS = Pattern.compile("-?[\\d,]+(\\.\\d+)?(e-?\\d+)?");

    public Cell(String shown, OptionalDouble number) {
        this(shown, number, Optional.empty());
    }

    static Cell formatted(String shown, double number, String format) {
        return new Cell(shown, OptionalDouble.of(number), Optional.of(format));
    }

    /** For a workbook, in which a date is a number. */
    static Cell date(LocalDate date) {
        return date.getYear() <= 1900
                ? text(date.toString())
                : formatted(date.toString(), (double) ChronoUnit.DAYS.between(DAY_ZERO, date), "yyyy-mm-dd");
    }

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
        boolean isPlain = value == 0
                || (Math.abs(value) >= SMALLEST_PLAIN && Math.abs(value) < Math.max(1e6, Math.pow(10, digits)));
        return new Cell(isPlain ? rounded.toPlainString() : scientific(rounded), OptionalDouble.of(value));
    }

    private static String scientific(BigDecimal value) {
        int exponent = value.precision() - value.scale() - 1;
        return value.movePointLeft(exponent).stripTrailingZeros().toPlainString() + "e" + exponent;
    }

    public static Cell count(double value) {
        return number(value, value < 1e9 ? 9 : 3).grouped();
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

    /** As {@link #measured}, with thousands marked. A large amount that is exact is shown to the cent. */
    public static Cell money(double value, double error) {
        if (!Double.isFinite(value)) {
            return BLANK;
        }
        return measured(value, Math.abs(value) >= 100 ? Math.max(0.1, error) : error)
                .grouped();
    }

    /**
     * Rounded to so many decimals, or to tens, hundreds and so on if they are negative. No number format of a spreadsheet
     * can do the latter, so then the number itself is rounded.
     */
    static Cell rounded(double value, int decimals) {
        BigDecimal rounded = new BigDecimal(value).setScale(decimals, RoundingMode.HALF_EVEN);
        OptionalDouble number = OptionalDouble.of(decimals < 0 ? rounded.doubleValue() : value);
        double size = Math.abs(rounded.doubleValue());
        if (size == 0) {
            return new Cell("0", number);
        }
        boolean isPlain = size >= SMALLEST_PLAIN && size < LARGEST_PLAIN;
        return isPlain ? new Cell(rounded.toPlainString(), number).grouped() : new Cell(scientific(rounded), number);
    }

    /** To two digits, or in whole units if it is large. */
    public static Cell error(double size) {
        return size >= 100 ? money(size, size) : number(size, 2);
    }

    Cell grouped() {
        return new Cell(shown.replaceAll("(?<!\\.\\d{0,20})(\\d)(?=(\\d{3})+(\\.|$))", "$1,"), number);
    }

    /** The number format with which a spreadsheet shows the same digits. */
    String format() {
        Matcher parts = DIGITS.matcher(shown);
        if (ownFormat.isPresent() || !parts.matches()) {
            return ownFormat.orElse("General");
        }
        String decimals = Strings.nullToEmpty(parts.group(1)).replaceAll("\\d", "0");
        return parts.group(2) == null ? "#,##0" + decimals : "0" + decimals + "E+00";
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
