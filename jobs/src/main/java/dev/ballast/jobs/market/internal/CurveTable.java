package dev.ballast.jobs.market.internal;

import dev.ballast.jobs.document.internal.Value;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * A curve as a table gives it: pairs of a time and a zero rate, or of a time and a discount factor.
 *
 * @param points for a valuation date, since a table may hold the curves of many
 * @param dayCounts by which the table says that its rates accrue
 */
public record CurveTable(
        Function<Optional<LocalDate>, List<List<Value>>> points,
        boolean hasFactors,
        List<Value> dayCounts,
        List<String> notes) {
    /** What a table's numbers are. */
    public enum Holds {
        PAR_RATES,
        ZERO_RATES,
        DISCOUNT_FACTORS
    }

    /** What a job says of its table. The unit is a word such as percent. */
    public record Stated(Optional<Holds> holds, Optional<Value> unit) {

        public boolean is(Holds kind) {
            return holds.equals(Optional.of(kind));
        }
    }
}
