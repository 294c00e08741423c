package dev.ballast.cli.report;

import dev.ballast.mlmc.Estimate;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;

/** A value and its 95% error, both rounded to the error's second digit, on whichever side of the point that is. */
record Rounded(Cell value, Cell error, Estimate estimate) {
    static final String MARK = "*";
    /** More than these help no one to hedge, however exact the Greek is. */
    private static final int GREEK_DIGITS = 6;
    /** From here up an error's second digit is left of the point. */
    private static final double COARSE_ERROR = 100;

    static Rounded greek(Estimate greek) {
        double value = greek.value();
        double error = greek.halfWidth();
        if (!Double.isFinite(value + error) || error == 0) {
            Cell exact = Double.isFinite(value) ? Cell.rounded(value, scale(value, GREEK_DIGITS)) : Cell.BLANK;
            return new Rounded(exact, Cell.error(error), greek);
        }
        return at(value == 0 ? scale(error, 2) : Math.min(scale(error, 2), scale(value, GREEK_DIGITS)), greek);
    }

    /** A value, or a change in one. If it is exact it keeps its cents. */
    static Rounded money(Estimate amount) {
        double error = amount.halfWidth();
        return error >= COARSE_ERROR && Double.isFinite(amount.value() + error)
                ? at(scale(error, 2), amount)
                : new Rounded(Cell.money(amount.value(), error), Cell.error(error), amount);
    }

    /** An error that is below the last digit is shown as one unit of that digit, so that it covers the rounding. */
    private static Rounded at(int scale, Estimate estimate) {
        double unit = BigDecimal.ONE.movePointLeft(scale).doubleValue();
        return new Rounded(
                Cell.rounded(estimate.value(), scale),
                Cell.rounded(Math.max(unit, estimate.halfWidth()), scale),
                estimate);
    }

    /** The decimals that leave so many significant digits; negative if the last of them is left of the point. */
    private static int scale(double number, int digits) {
        BigDecimal rounded = new BigDecimal(number).round(new MathContext(digits, RoundingMode.HALF_EVEN));
        return digits - rounded.precision() + rounded.scale();
    }

    private boolean isInDoubt() {
        return estimate.status() == Estimate.Status.NOT_CONVERGED;
    }

    /** The mark goes in front, so that a column's digits stay in line. */
    Cell marked() {
        return isInDoubt() ? new Cell(MARK + " " + value.shown(), value.number()) : value;
    }

    /** In a spreadsheet, the error and the status stand beside the value. */
    static List<String> columns(String name) {
        return List.of(name, name + " +/- 95%", name + " status");
    }

    List<Cell> cells() {
        return List.of(value, error, status());
    }

    Cell status() {
        return Cell.text(Outcome.status(estimate));
    }

    Cell statusUnlessOk() {
        return estimate.status() == Estimate.Status.OK ? Cell.BLANK : status();
    }

    /** For use within a sentence or a list. */
    String inLine() {
        return marked().shown() + " +/- " + error.shown();
    }
}
