package dev.ballast.cli.table;

import java.nio.charset.Charset;
import java.util.Optional;

/** What the user says of a table that does not settle it by itself. */
public record Styles(
        Optional<Decimal> decimal, Optional<DateOrder> dates, Optional<String> sheet, Optional<Charset> encoding) {
    public static final Styles UNSTATED =
            new Styles(Optional.empty(), Optional.empty(), Optional.empty(), Optional.empty());

    /** The mark before the decimals. */
    public enum Decimal {
        POINT,
        COMMA
    }

    /** Whether the day or the month comes first. */
    public enum DateOrder {
        DMY,
        MDY
    }
}
