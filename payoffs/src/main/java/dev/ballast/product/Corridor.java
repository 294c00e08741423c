package dev.ballast.product;

import static dev.ballast.refusal.RefusalException.require;

import dev.ballast.formula.Formula;
import dev.ballast.formula.Schedule;

/** A lower level, an upper level, or both, in the underlying's units. A missing one is infinite. */
public record Corridor(double lower, double upper) {
    /** Checks the levels. */
    public Corridor {
        require(lower < upper, "lower is %s and upper is %s; lower must be below upper", lower, upper);
        require(
                Double.isFinite(lower) || Double.isFinite(upper),
                "lower and upper are both missing; give at least one");
    }

    /** Everything above a lower level. */
    public static Corridor above(double lower) {
        return new Corridor(lower, Double.POSITIVE_INFINITY);
    }

    /** Everything below an upper level. */
    public static Corridor below(double upper) {
        return new Corridor(Double.NEGATIVE_INFINITY, upper);
    }

    Formula isUntouchedBy(Formula underlying, Schedule schedule) {
        return underlying.staysBetween(lower, upper, schedule);
    }

    Formula holds(Formula value) {
        Formula always = Formula.of(1);
        return (Double.isFinite(lower) ? value.atLeast(Formula.of(lower)) : always)
                .times(Double.isFinite(upper) ? Formula.of(upper).atLeast(value) : always);
    }
}
