package dev.ballast.calibration;

import static dev.ballast.refusal.RefusalException.require;

import java.time.LocalDate;
import java.util.List;

/** The series on one date, a value for each factor. */
public record Observation(LocalDate date, List<Double> values) {
    /** Copies and checks the values. */
    public Observation {
        values = List.copyOf(values);
        require(
                values.stream().allMatch(Double::isFinite),
                "the values of %s are %s; each must be a finite number",
                date,
                values);
    }
}
