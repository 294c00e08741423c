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

    /**
     * A type that lists these fields may be given them in the place of {@code payments}. If it has a {@code start}, the tenor counts from that and gives the maturity;
     * otherwise the payments are after the maturity, as a swaption's are.
     */
    public static final List<Field> TENOR_AND_FREQUENCY = List.of(
            Field.optional("tenor", "how long the payments go on, such as 5Y"),
            Field.optional("frequency", "of the payments, such as 6M"));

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
