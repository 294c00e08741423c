package dev.ballast.cli.input;

import java.time.LocalDate;
import java.time.YearMonth;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.List;

/** A rule for the years between two dates. */
public enum DayCount {
    ACT_365F("ACT/365F"),
    ACT_360("ACT/360"),
    /** The bond basis of the 2006 ISDA definitions, section 4.16(f). */
    THIRTY_360("30/360");

    private final String label;

    DayCount(String label) {
        this.label = label;
    }

    public String label() {
        return label;
    }

    static DayCount read(Value value) {
        List<String> labels = Arrays.stream(values()).map(DayCount::label).toList();
        return values()[labels.indexOf(value.oneOf(labels))];
    }

    /** The days in a year of the model's time. The state moves on the 31st too, so 30/360 cannot be its clock. */
    public double daysOfTheClock() {
        return this == ACT_360 ? 360 : 365;
    }

    double years(LocalDate from, LocalDate to) {
        if (this != THIRTY_360) {
            return ChronoUnit.DAYS.between(from, to) / daysOfTheClock();
        }
        int firstDay = Math.min(30, from.getDayOfMonth());
        int lastDay = firstDay == 30 ? Math.min(30, to.getDayOfMonth()) : to.getDayOfMonth();
        return (30 * ChronoUnit.MONTHS.between(YearMonth.from(from), YearMonth.from(to)) + lastDay - firstDay) / 360.0;
    }
}
