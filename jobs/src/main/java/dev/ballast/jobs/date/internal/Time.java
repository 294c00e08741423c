package dev.ballast.jobs.date.internal;

import java.time.LocalDate;
import java.util.Locale;
import java.util.Optional;

/** Years from today, with the user's name for them and their date if there is one. */
public record Time(double years, String name, Optional<LocalDate> date) {
    private static final double ROUNDING = 1e-9;

    public static Time inYears(double years) {
        return new Time(
                Math.abs(years) < ROUNDING ? 0 : years,
                String.format(Locale.ROOT, "%.10f years", years),
                Optional.empty());
    }

    public boolean isBefore(Time other) {
        return years < other.years - ROUNDING;
    }
}
