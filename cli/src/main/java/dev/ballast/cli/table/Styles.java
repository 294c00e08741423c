package dev.ballast.cli.table;

import dev.ballast.cli.input.Dates;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Optional;

/**
 * What the user says of a table that does not settle it by itself.
 *
 * @param ignored the names of columns that are to be left unread, whatever they hold
 */
public record Styles(
        Optional<Decimal> decimal,
        Optional<Dates.Order> dates,
        Optional<String> sheet,
        Optional<Charset> encoding,
        List<String> ignored) {
    public static final Styles UNSTATED =
            new Styles(Optional.empty(), Optional.empty(), Optional.empty(), Optional.empty(), List.of());

    /** The mark before the decimals. */
    public enum Decimal {
        POINT,
        COMMA
    }
}
