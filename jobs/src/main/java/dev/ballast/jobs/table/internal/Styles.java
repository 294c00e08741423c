package dev.ballast.jobs.table.internal;

import dev.ballast.jobs.date.internal.Dates;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Optional;

/**
 * What the user says of a table that does not settle it by itself.
 *
 * @param ignored the names of columns that are to be left unread, whatever they hold
 * @param kind of the table, as a mapping calls it
 */
public record Styles(
        Optional<Decimal> decimal,
        Optional<Dates.Order> dates,
        Optional<String> sheet,
        Optional<Charset> encoding,
        List<String> ignored,
        String kind,
        Mappings mappings) {
    public static final Styles UNSTATED =
            new Styles(Optional.empty(), Optional.empty(), Optional.empty(), Optional.empty(), List.of());

    public Styles(
            Optional<Decimal> decimal,
            Optional<Dates.Order> dates,
            Optional<String> sheet,
            Optional<Charset> encoding,
            List<String> ignored) {
        this(decimal, dates, sheet, encoding, ignored, "", new Mappings(List.of()));
    }

    /** For one of a run's tables. */
    public Styles of(String table, Mappings all) {
        return new Styles(decimal, dates, sheet, encoding, ignored, table, all);
    }

    /** Whether the user has said nothing, mappings aside. */
    public boolean isUnstated() {
        return decimal.isEmpty() && dates.isEmpty() && sheet.isEmpty() && encoding.isEmpty() && ignored.isEmpty();
    }

    /** The mark before the decimals. */
    public enum Decimal {
        POINT,
        COMMA
    }
}
