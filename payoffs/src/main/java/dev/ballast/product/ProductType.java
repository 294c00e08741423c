package dev.ballast.product;

import java.util.List;
import java.util.function.Function;

/**
 * A kind of trade, as jobs and books name it.
 *
 * @param pays a line of help
 * @param fields those besides {@code id}, {@code type}, {@code maturity}, {@code notional} and {@code tolerance}
 * @param factory makes the product; to refuse terms, it throws an {@link IllegalArgumentException} that names the field
 */
public record ProductType(String name, String pays, List<Field> fields, Function<Terms, Product> factory) {
    /** Copies the fields. */
    public ProductType {
        fields = List.copyOf(fields);
    }

    /** The fields that a type lists if its {@link Terms#schedule} may have a past. */
    public static final List<Field> RUNNING = List.of(
            Field.optional("start", "when the trade started or will start, if not today"),
            Field.optional("past_fixings", "U's values by date"));

    /** A type that lists this field may be exercised early: its factory is called for each date, with that date as the maturity. */
    public static final Field EXERCISE =
            Field.optional("exercise", "when the holder may take the payoff: a list of times, a count or a frequency");

    /** A field of a trade, with a line of help. */
    public record Field(String name, boolean isRequired, String meaning) {
        /** A field that every trade of the type must have. */
        public static Field required(String name, String meaning) {
            return new Field(name, true, meaning);
        }

        /** A field that may be left out. */
        public static Field optional(String name, String meaning) {
            return new Field(name, false, meaning);
        }
    }
}
