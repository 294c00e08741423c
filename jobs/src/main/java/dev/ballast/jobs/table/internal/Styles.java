package dev.ballast.jobs.table.internal;

import com.google.common.collect.ListMultimap;
import com.google.common.collect.Streams;
import dev.ballast.jobs.date.internal.Dates;
import dev.ballast.jobs.document.internal.Value;
import dev.ballast.refusal.RefusalException;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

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

    /** From the command's options for tables, by their names without the dashes. */
    public static Styles of(ListMultimap<String, String> options) {
        Function<String, Optional<Value>> last = name -> Streams.findLast(options.get(name).stream())
                .map(text -> new Value("--" + name, "", new Value.Text(text)));
        return new Styles(
                last.apply("decimal").map(value -> value.choice(Decimal.class)),
                last.apply("dates").map(value -> value.choice(Dates.Order.class)),
                Streams.findLast(options.get("sheet").stream()),
                Streams.findLast(options.get("encoding").stream()).map(Styles::charset),
                List.copyOf(options.get("ignore-column")),
                "",
                new Mappings(options.get("map")));
    }

    private static Charset charset(String name) {
        try {
            return Charset.forName(name);
        } catch (IllegalArgumentException e) {
            throw new RefusalException(
                    "--encoding is '" + name + "'; it must be an encoding such as windows-1251, GBK or Shift_JIS", e);
        }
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
