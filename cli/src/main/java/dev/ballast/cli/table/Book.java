package dev.ballast.cli.table;

import com.google.common.base.Ascii;
import com.google.common.collect.Maps;
import dev.ballast.cli.input.Fields;
import dev.ballast.cli.input.InputException;
import dev.ballast.cli.input.Ticket;
import dev.ballast.cli.input.TradeReader;
import dev.ballast.cli.input.Value;
import dev.ballast.mlmc.Estimate;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Trades from a table, one a row. A bad row fails alone.
 *
 * @param extras each row's values in the further columns that were asked for
 */
public record Book(List<Ticket> tickets, List<Fields> extras, List<String> notes) {
    private static final Map<String, String> OTHER_NAMES = Map.of(
            "tradeid",
            "id",
            "product",
            "type",
            "tradetype",
            "type",
            "expiry",
            "maturity",
            "maturitydate",
            "maturity",
            "call/put",
            "option",
            "c/p",
            "option",
            "in/out",
            "knock",
            "startdate",
            "start");

    public static Book read(Path path, Styles styles, TradeReader reader, List<String> extraFields) {
        Map<String, String> fieldsByKey = new HashMap<>(OTHER_NAMES);
        Stream.concat(reader.catalogue().allFields().stream(), extraFields.stream())
                .forEach(field -> fieldsByKey.put(Sheet.key(field), field));
        Sheet sheet = Sheet.read(path, styles, fieldsByKey::containsKey);
        BookRows rows = new BookRows(sheet, columns(sheet, fieldsByKey), reader.catalogue());
        List<Line> lines = rows.trades();
        TradeReader.checkCount(lines.size(), path.toString());
        List<Ticket> tickets = new ArrayList<>();
        List<Fields> extras = new ArrayList<>();
        Map<String, String> placesById = new HashMap<>();
        for (Line line : lines) {
            String id = rows.id(line);
            Value owner = Value.of("the row", sheet.where(line), "");
            try {
                String earlier = placesById.putIfAbsent(id, owner.where());
                if (earlier != null) {
                    throw owner.error("the id '" + id + "' is repeated from " + earlier + "; each trade needs its own");
                }
                Map<String, Value> values = rows.values(line);
                tickets.add(reader.read(
                        new Fields(owner, Maps.filterKeys(values, field -> !extraFields.contains(field))), id));
                extras.add(new Fields(owner, values));
            } catch (InputException e) {
                tickets.add(Ticket.failed(id, owner.where(), Estimate.Status.REFUSED, String.valueOf(e.getMessage())));
                extras.add(new Fields(owner, Map.of()));
            }
        }
        rows.noteDoubts(lines);
        return new Book(tickets, extras, sheet.notes());
    }

    /** A column of the desk's own is passed over, with a note. One that looks like a misspelt field is refused. */
    private static Map<String, Column> columns(Sheet sheet, Map<String, String> fieldsByKey) {
        String where = sheet.where(sheet.header());
        Map<String, Column> byField = new LinkedHashMap<>();
        List<String> unknown = new ArrayList<>();
        for (Column column : sheet.columns()) {
            String field = fieldsByKey.get(Sheet.key(column.name()));
            if (field == null) {
                unknown.add(column.name());
            } else if (byField.put(field, column) != null) {
                throw new InputException(where, "two columns give '" + field + "'; keep one");
            }
        }
        for (String name : unknown) {
            fieldsByKey.values().stream()
                    .sorted()
                    .filter(field -> !byField.containsKey(field) && isNear(Sheet.key(name), Sheet.key(field)))
                    .findFirst()
                    .ifPresent(field -> {
                        throw new InputException(
                                where,
                                "the column '" + name + "' looks like '" + field
                                        + "'; call it that, or something unlike it to leave it unread");
                    });
        }
        Stream.of("type", "maturity")
                .filter(field -> !byField.containsKey(field))
                .findFirst()
                .ifPresent(field -> {
                    throw new InputException(
                            where,
                            "the table needs a column '" + field + "'; its header has "
                                    + Ascii.truncate(
                                            String.join(", ", sheet.header().cells()), 200, "..."));
                });
        if (!unknown.isEmpty()) {
            sheet.notes()
                    .add("These columns are not fields of a trade, and are not read: " + String.join(", ", unknown)
                            + ".");
        }
        return byField;
    }

    private static boolean isNear(String name, String field) {
        return field.length() > 4
                && (name.startsWith(field + "(")
                        || org.apache.commons.text.similarity.LevenshteinDistance.getDefaultInstance()
                                        .apply(Ascii.truncate(name, 40, ""), field)
                                <= field.length() / 4);
    }
}
