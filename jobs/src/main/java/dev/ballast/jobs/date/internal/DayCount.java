package dev.ballast.jobs.date.internal;

import com.opengamma.strata.basics.date.DayCounts;
import dev.ballast.jobs.document.internal.Value;
import java.time.LocalDate;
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

    public static DayCount read(Value value) {
        List<String> labels = Arrays.stream(values()).map(DayCount::label).toList();
        return values()[labels.indexOf(value.oneOf(labels))];
    }

    /** Takes the usual spellings, such as Actual/365 (Fixed) and A365. */
    public boolean isCalled(String name) {
        return name.replaceAll("(?i)[^a-z0-9]", "")
                .matches(
                        switch (this) {
                            case ACT_365F -> "(?i)(a|act|actual)?365(f|fixed)?";
                            case ACT_360 -> "(?i)(a|act|actual)?360";
                            case THIRTY_360 -> "(?i)30360(isda)?|bond(basis)?";
                        });
    }

    /** The days in a year of the model's time. The state moves on the 31st too, so 30/360 cannot be its clock. */
    public double daysOfTheClock() {
        return this == ACT_360 ? 360 : 365;
    }

    double years(LocalDate from, LocalDate to) {
        return this == THIRTY_360
                ? DayCounts.THIRTY_360_ISDA.relativeYearFraction(from, to)
                : ChronoUnit.DAYS.between(from, to) / daysOfTheClock();
    }
}
