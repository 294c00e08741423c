package dev.ballast.jobs.table.internal;

import dev.ballast.jobs.date.internal.Dates;
import dev.ballast.jobs.document.internal.Fields;
import dev.ballast.jobs.document.internal.Value;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The user's word that a column gives a field.
 *
 * @param table a kind of table or a file's name; empty for any table
 * @param column its header, or its place as in {@code #3}
 * @param where a line of the job; empty for an option
 */
record Mapping(String table, String field, String column, Optional<Unit> unit, String where) {
    /** Stands for the index of a mapping to {@code *}, which gives the unit of a grid's cells. */
    static final int GRID = -1;

    private static final List<String> KEYS = List.of("column", "unit");

    /** From [TABLE.]FIELD=COLUMN[:UNIT]. */
    static Mapping ofOption(String text) {
        int equals = text.indexOf('=');
        String left = text.substring(0, Math.max(0, equals));
        int dot = left.lastIndexOf('.');
        String field = left.substring(dot + 1).strip();
        if (field.isEmpty() || text.substring(equals + 1).isBlank()) {
            throw Value.of("--map", "", text).mustBe("FIELD=COLUMN or FIELD=COLUMN:UNIT, as in notional=Amt:millions");
        }
        return ofText(left.substring(0, Math.max(0, dot)).strip(), field, text.substring(equals + 1), "");
    }

    /** A header may hold a colon too, so what follows the last is a unit only if it reads as one. */
    private static Mapping ofText(String table, String field, String text, String where) {
        int colon = text.lastIndexOf(':');
        Optional<Unit> unit = colon < 0
                ? Optional.empty()
                : Unit.parse(text.substring(colon + 1).strip());
        String column = (unit.isPresent() ? text.substring(0, colon) : text).strip();
        return new Mapping(table, field, column.isEmpty() ? field : column, unit, where);
    }

    /** From a job's {@code columns}, whose keys are fields, or tables with fields under them. */
    static Stream<Mapping> ofJob(Value columns) {
        return columns.fields().values().entrySet().stream().flatMap(entry -> {
            boolean isTable = entry.getValue().content() instanceof Value.Named named
                    && named.values().keySet().stream().noneMatch(KEYS::contains);
            return isTable
                    ? entry.getValue().fields().values().entrySet().stream()
                            .map(inner -> of(entry.getKey(), inner.getKey(), inner.getValue()))
                    : Stream.of(of("", entry.getKey(), entry.getValue()));
        });
    }

    private static Mapping of(String table, String field, Value value) {
        if (!(value.content() instanceof Value.Named)) {
            return ofText(table, field, value.text(), value.where());
        }
        Fields fields = value.fields().allowOnly(KEYS);
        return new Mapping(
                table,
                field,
                fields.find("column").map(Value::text).orElse(field),
                fields.find("unit").map(unit -> Unit.parse(unit.text()).orElseThrow(() -> unit.mustBe(Unit.EXAMPLES))),
                value.where());
    }

    /** Whether a header is a strike or a maturity, as in 90%, 6 Months or a date. */
    static boolean isOfGrid(String header) {
        return header.matches("[\\d.,]+ ?(%|\\p{L}*)") || Dates.isDate(header);
    }

    boolean isOption() {
        return where.isEmpty();
    }

    boolean names(String header) {
        return Sheet.key(header).equals(Sheet.key(column));
    }

    boolean picks(String header, int index) {
        return names(header) || column.equals("#" + (index + 1));
    }

    /** As a message calls it. */
    String shown() {
        return (isOption() ? "--map '" : "the mapping '") + (table.isEmpty() ? "" : table + ".") + field + "=" + column
                + "'";
    }
}
