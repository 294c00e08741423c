package dev.ballast.cli.input;

import java.time.LocalDate;
import java.time.Period;
import java.time.format.DateTimeParseException;
import java.time.temporal.ChronoUnit;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Turns the times that users write, as years, tenors or dates, into years from the valuation date. */
public record Timeline(Optional<LocalDate> valuationDate, DayCount dayCount) {
    private static final Pattern TENOR = Pattern.compile("(\\d{1,5})\\s*([DWMY])", Pattern.CASE_INSENSITIVE);
    private static final Pattern DATE = Pattern.compile("\\d{4}-\\d\\d-\\d\\d");
    private static final Pattern TIME_OF_AT =
            Pattern.compile(",\\s*+(\\d{1,5}[DWMYdwmy]|\\d{4}-\\d\\d-\\d\\d)\\s*+\\)");

    static Timeline read(Fields job) {
        return new Timeline(
                job.find("valuation_date").map(Timeline::date),
                job.find("day_count").map(DayCount::read).orElse(DayCount.ACT_365F));
    }

    public static LocalDate date(Value value) {
        try {
            return LocalDate.parse(value.text());
        } catch (DateTimeParseException e) {
            throw value.mustBe("a date such as 2027-06-30");
        }
    }

    static boolean isDate(Value value) {
        return DATE.matcher(value.text()).matches();
    }

    static Optional<Period> tenor(Value value) {
        Matcher tenor = TENOR.matcher(value.text());
        return tenor.matches() ? Optional.of(Period.parse("P" + tenor.group(1) + tenor.group(2))) : Optional.empty();
    }

    /** Negative for a date before the valuation date. */
    public double years(Value value) {
        if (isDate(value)) {
            return dayCount.years(
                    valuationDate.orElseThrow(
                            () -> value.error(value.name() + " is a date, so the job needs a valuation_date")),
                    date(value));
        }
        Optional<Period> tenor = tenor(value);
        if (tenor.isEmpty() && !Value.isNumber(value.text())) {
            throw value.mustBe("a time: years (0.5), a whole tenor (6M, 18M) or a date (2027-06-30)");
        }
        return tenor.map(this::years).orElseGet(value::number);
    }

    Time time(Value value) {
        return new Time(years(value), value.text(), dateOf(value));
    }

    Time today() {
        return new Time(0, "today", valuationDate);
    }

    double years(LocalDate date) {
        return dayCount.years(valuationDate.orElseThrow(), date);
    }

    /** The calendar date of a date or a tenor, if the job has a calendar. */
    Optional<LocalDate> dateOf(Value value) {
        return valuationDate.flatMap(
                today -> isDate(value) ? Optional.of(date(value)) : tenor(value).map(today::plus));
    }

    /** How times were turned into years, for a reader. */
    public Optional<String> convention() {
        return valuationDate.map(today -> "Valuation date " + today + ", day count " + dayCount.label() + ".");
    }

    /** Without a valuation date, a month is a twelfth of a year. */
    double years(Period tenor) {
        return valuationDate
                .map(today -> dayCount.years(today, today.plus(tenor)))
                .orElse(tenor.toTotalMonths() / 12.0
                        + tenor.get(ChronoUnit.DAYS) / (dayCount == DayCount.ACT_365F ? 365.0 : 360.0));
    }

    /** A formula's text, with years in place of the tenor or date in at(f, time). */
    String inYears(Value formula) {
        return TIME_OF_AT
                .matcher(formula.text())
                .replaceAll(match -> ", " + years(Value.of("the time of at", formula.where(), match.group(1))) + ")");
    }
}
