package dev.ballast.jobs.date.internal;

import dev.ballast.jobs.document.internal.Fields;
import dev.ballast.jobs.document.internal.Value;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.Period;
import java.time.YearMonth;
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
public record Timeline(
        Optional<LocalDate> valuationDate, DayCount dayCount, Set<Dates.Order> orders, Optional<BusinessDays> days) {
    /** A year of two digits is one of the hundred from this. */
    public static final int FIRST_YEAR = 1990;

    private static final Pattern TENOR = Pattern.compile("(\\d{1,5})\\s*([DWMY])", Pattern.CASE_INSENSITIVE);

    public static Timeline read(Fields job, Optional<Dates.Order> stated) {
        Set<Dates.Order> orders = stated.map(Set::of)
                .orElseGet(() -> Dates.orders(job.owner().texts().toList()));
        return new Timeline(
                job.find("valuation_date").map(value -> date(value, orders)),
                job.find("day_count").map(DayCount::read).orElse(DayCount.ACT_365F),
                orders,
                BusinessDays.read(job, orders));
    }

    public static LocalDate date(Value value, Set<Dates.Order> orders) {
        return asDate(value, orders).orElseThrow(() -> value.mustBe("a date such as 2027-06-30"));
    }

    private static Optional<LocalDate> asDate(Value value, Set<Dates.Order> orders) {
        return Dates.ofNumber(value.text()).or(() -> Dates.read(value.text(), FIRST_YEAR, () -> orders, value.where()));
    }

    public boolean isDate(Value value) {
        return asDate(value, orders).isPresent();
    }

    public static Optional<Period> tenor(Value value) {
        Matcher tenor = TENOR.matcher(value.text());
        return tenor.matches()
                ? Optional.of(
                        period(Integer.parseInt(tenor.group(1)), tenor.group(2).charAt(0)))
                : Optional.empty();
    }

    private static Period period(int count, char unit) {
        return switch (Character.toUpperCase(unit)) {
            case 'D' -> Period.ofDays(count);
            case 'W' -> Period.ofWeeks(count);
            case 'M' -> Period.ofMonths(count);
            default -> Period.ofYears(count);
        };
    }

    /** Negative for a date before the valuation date. */
    public double years(Value value) {
        return time(value).years();
    }

    public Time time(Value value) {
        Optional<LocalDate> date = asDate(value, orders);
        Optional<Period> tenor = tenor(value);
        if (date.isPresent() && valuationDate.isEmpty()) {
            throw value.error(value.name() + " is the date " + date.get() + ", so the job needs a valuation_date");
        } else if (date.isPresent()) {
            return time(date.get());
        } else if (tenor.isPresent()) {
            return valuationDate
                    .map(today -> time(after(today, tenor.get())))
                    .orElseGet(() -> new Time(plainYears(tenor.get()), value.text(), Optional.empty()));
        } else if (!Value.isNumber(value.text())) {
            throw value.mustBe("a time: years (0.5), a whole tenor (6M, 18M) or a date (2027-06-30)");
        }
        return new Time(value.number(), value.text(), Optional.empty());
    }

    public LocalDate after(LocalDate today, Period tenor) {
        boolean staysAtTheEnd = tenor.toTotalMonths() > 0
                && days.filter(own -> own.keepsMonthEnds() && own.endsMonth(today))
                        .isPresent();
        return staysAtTheEnd ? monthEnd(today.plus(tenor)) : today.plus(tenor);
    }

    /** The last day of a date's month. Under {@code end_of_month} it is a business day, which no roll takes into the next month. */
    LocalDate monthEnd(LocalDate date) {
        return days.filter(BusinessDays::keepsMonthEnds)
                .map(own -> own.calendar().lastBusinessDayOfMonth(date))
                .orElse(YearMonth.from(date).atEndOfMonth());
    }

    /** A trade's time, moved off a holiday if the job has a calendar. */
    public Time rolled(Time time) {
        return days.flatMap(own -> time.date().map(own::rolled)).map(this::time).orElse(time);
    }

    boolean isBusinessDay(LocalDate date) {
        return days.map(own -> own.calendar().isBusinessDay(date))
                .orElse(date.getDayOfWeek().compareTo(DayOfWeek.FRIDAY) <= 0);
    }

    boolean endsMonth(LocalDate date) {
        return days.filter(BusinessDays::keepsMonthEnds)
                .map(own -> own.endsMonth(date))
                .orElse(date.getDayOfMonth() == date.lengthOfMonth());
    }

    public Time time(LocalDate date) {
        return new Time(
                ChronoUnit.DAYS.between(valuationDate.orElseThrow(), date) / dayCount.daysOfTheClock(),
                date.toString(),
                Optional.of(date));
    }

    /** A time on the clock, under its date if it is a whole number of days. */
    public Time named(double years) {
        double days = years * dayCount.daysOfTheClock();
        return valuationDate
                .filter(any -> Math.abs(days - Math.rint(days)) < 1e-6)
                .map(today -> time(today.plusDays(Math.round(days))))
                .orElseGet(() -> new Time(years, String.valueOf(years), Optional.empty()));
    }

    public Time today() {
        return new Time(0, "today", valuationDate);
    }

    /** The years over which interest accrues between two times. */
    public double accrual(Time from, Time to) {
        return from.date().isPresent() && to.date().isPresent()
                ? dayCount.years(from.date().get(), to.date().get())
                : to.years() - from.years();
    }

    /** The same from today to any time on the clock, in a straight line within each day. */
    public double accrualUntil(double years) {
        double days = years * dayCount.daysOfTheClock();
        LocalDate day = valuationDate.orElseThrow().plusDays((long) days);
        double before = accrual(today(), time(day));
        return before + (days - Math.floor(days)) * (accrual(today(), time(day.plusDays(1))) - before);
    }

    /** How times were turned into years, for a reader. */
    public Optional<String> convention() {
        return valuationDate.map(today -> "Valuation date " + today
                + days.map(own -> ", " + own.label()).orElse("") + ", day count " + dayCount.label()
                + (dayCount == DayCount.THIRTY_360 ? " for interest; the state moves in actual days over 365." : "."));
    }

    /** Without a calendar, a month is a twelfth of a year. */
    public double plainYears(Period tenor) {
        return tenor.toTotalMonths() / 12.0 + tenor.get(ChronoUnit.DAYS) / dayCount.daysOfTheClock();
    }
}
