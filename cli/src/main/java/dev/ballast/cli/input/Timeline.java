package dev.ballast.cli.input;

import com.google.common.collect.Lists;
import java.time.LocalDate;
import java.time.Period;
import java.time.temporal.ChronoUnit;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Turns the times that users write, as years, tenors or dates, into years from the valuation date on the model's clock.
 *
 * @param orders of day and month: the one that the user states, or those that the job's dates need
 */
public record Timeline(Optional<LocalDate> valuationDate, DayCount dayCount, Set<Dates.Order> orders) {
    /** A year of two digits is one of the hundred from this. */
    public static final int FIRST_YEAR = 1990;

    private static final Pattern TENOR = Pattern.compile("(\\d{1,5})\\s*([DWMY])", Pattern.CASE_INSENSITIVE);
    private static final Pattern AT = Pattern.compile("\\bat\\s*+\\(");

    static Timeline read(Fields job, Optional<Dates.Order> stated) {
        Set<Dates.Order> orders = stated.map(Set::of)
                .orElseGet(() -> Dates.orders(job.owner().texts().toList()));
        return new Timeline(
                job.find("valuation_date").map(value -> date(value, orders)),
                job.find("day_count").map(DayCount::read).orElse(DayCount.ACT_365F),
                orders);
    }

    public static LocalDate date(Value value, Set<Dates.Order> orders) {
        return asDate(value, orders).orElseThrow(() -> value.mustBe("a date such as 2027-06-30"));
    }

    private static Optional<LocalDate> asDate(Value value, Set<Dates.Order> orders) {
        return Dates.ofNumber(value.text()).or(() -> Dates.read(value.text(), FIRST_YEAR, () -> orders, value.where()));
    }

    boolean isDate(Value value) {
        return asDate(value, orders).isPresent();
    }

    static Optional<Period> tenor(Value value) {
        Matcher tenor = TENOR.matcher(value.text());
        return tenor.matches() ? Optional.of(Period.parse("P" + tenor.group(1) + tenor.group(2))) : Optional.empty();
    }

    /** Negative for a date before the valuation date. */
    public double years(Value value) {
        return time(value).years();
    }

    Time time(Value value) {
        Optional<LocalDate> date = asDate(value, orders);
        Optional<Period> tenor = tenor(value);
        if (date.isPresent() && valuationDate.isEmpty()) {
            throw value.error(value.name() + " is the date " + date.get() + ", so the job needs a valuation_date");
        } else if (date.isPresent()) {
            return time(date.get());
        } else if (tenor.isPresent()) {
            return valuationDate
                    .map(today -> time(today.plus(tenor.get())))
                    .orElseGet(() -> new Time(plainYears(tenor.get()), value.text(), Optional.empty()));
        } else if (!Value.isNumber(value.text())) {
            throw value.mustBe("a time: years (0.5), a whole tenor (6M, 18M) or a date (2027-06-30)");
        }
        return new Time(value.number(), value.text(), Optional.empty());
    }

    Time time(LocalDate date) {
        long days = ChronoUnit.DAYS.between(valuationDate.orElseThrow(), date);
        return new Time(days / dayCount.daysOfTheClock(), date.toString(), Optional.of(date));
    }

    Time today() {
        return new Time(0, "today", valuationDate);
    }

    /** The years over which interest accrues between two times. */
    double accrual(Time from, Time to) {
        return from.date().isPresent() && to.date().isPresent()
                ? dayCount.years(from.date().get(), to.date().get())
                : to.years() - from.years();
    }

    /** How times were turned into years, for a reader. */
    public Optional<String> convention() {
        return valuationDate.map(today -> "Valuation date " + today + ", day count " + dayCount.label()
                + (dayCount == DayCount.THIRTY_360 ? " for interest; the state moves in actual days over 365." : "."));
    }

    /** Without a calendar, a month is a twelfth of a year. */
    double plainYears(Period tenor) {
        return tenor.toTotalMonths() / 12.0 + tenor.get(ChronoUnit.DAYS) / dayCount.daysOfTheClock();
    }

    /** A formula's text, with years in place of the tenor or date in at(f, time). */
    String inYears(Value formula) {
        StringBuilder text = new StringBuilder(formula.text());
        for (int open : Lists.reverse(
                AT.matcher(formula.text()).results().map(match -> match.end()).toList())) {
            int comma = next(text, open, ",)");
            int close = next(text, comma + 1, ")");
            if (close < text.length() && text.charAt(comma) == ',') {
                Value time = Value.of("the time of at", formula.where(), text.substring(comma + 1, close));
                if (!time.isBlank() && (isDate(time) || tenor(time).isPresent())) {
                    text.replace(comma + 1, close, " " + years(time));
                }
            }
        }
        return text.toString();
    }

    /** The place of the first of these characters that is in no inner bracket, or else the text's end. */
    private static int next(CharSequence text, int from, String wanted) {
        int depth = 0;
        int place = from;
        for (; place < text.length() && (depth > 0 || wanted.indexOf(text.charAt(place)) < 0); place++) {
            depth += text.charAt(place) == '(' ? 1 : 0;
            depth -= text.charAt(place) == ')' ? 1 : 0;
        }
        return place;
    }
}
