package dev.ballast.jobs.date.internal;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.LocalDate;
import java.util.Optional;

/** Years from today, with the user's name for them and their date if there is one. */
public record Time(double years, String name, Optional<LocalDate> date) {
    private static final double ROUNDING = 1e-9;

    public static Time inYears(double years) {
        return new Time(
                Math.abs(years) < ROUNDING ? 0 : years,
                Double.isFinite(years)
                        ? BigDecimal.valueOf(years)
                                        .setScale(10, RoundingMode.HALF_UP)
                                        .toPlainString() + " years"
                        : years + " years",
                Optional.empty());
    }

    public boolean isBefore(Time other) {
        return years < other.years - ROUNDING;
    }
}
