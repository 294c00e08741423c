package dev.ballast.product;

import dev.ballast.formula.Formula;
import dev.ballast.formula.Schedule;
import dev.ballast.refusal.RefusalException;
import java.util.List;

/** The fields of one trade. A value that is missing or unusable throws an exception that names its file and line. */
public interface Terms {
    /** Whether the trade gives the field. */
    boolean has(String field);

    /** A finite number. */
    double number(String field);

    /** Whether the field is given, as true or yes. */
    boolean isTrue(String field);

    /** A time in years, which the user may have written as a tenor or a date. */
    double time(String field);

    /** A list of times in years, or those after the maturity at a frequency such as {@code 6M until 5Y}. */
    List<Double> times(String field);

    /** For each of a field's {@link #times}, in order of time, the years of interest since the one before, or since the maturity. */
    default List<Double> accruals(String field) {
        return Swaption.gaps(maturity(), times(field));
    }

    /** A function of the state, which may use the job's underlyings. */
    Formula formula(String field);

    /** A field's formula at the time in another field. If that time has passed, it is the number that was fixed then. */
    default Formula fixing(String formulaField, String timeField) {
        return formula(formulaField).at(time(timeField));
    }

    /** A formula that may also read the path, on the trade's {@link #schedule}. */
    Formula payoff(String field);

    /** One of an enum's constants, by its name in any letter case. */
    <E extends Enum<E>> E choice(String field, Class<E> choices);

    /** The trade's {@code maturity} with its {@code fixings}, if it has any. */
    Schedule schedule();

    /** The periods from the trade's {@code start}, or from today, that end at a field's times: a list, a count or a frequency. */
    default Periods periods(String field) {
        return Periods.of(has("start") ? time("start") : 0, times(field));
    }

    /** What the trade's {@code past_fixings} and the job's give. */
    default History history() {
        return History.NONE;
    }

    /** The job's {@code credit}. */
    default Credit credit() {
        throw new RefusalException("the job has no credit");
    }

    /** A field that lists flows, with the trade's {@code start}, {@code fixings} and past. */
    default Cashflows cashflows(String field) {
        throw new RefusalException(field + " cannot be read here");
    }

    /** The trade's {@code maturity}, in years. */
    default double maturity() {
        return time("maturity");
    }

    /** A finite number, or {@code otherwise} if the field is left out. */
    default double number(String field, double otherwise) {
        return has(field) ? number(field) : otherwise;
    }
}
