package dev.ballast.jobs.table.internal;

import com.google.common.collect.Maps;
import dev.ballast.jobs.document.internal.Fields;
import dev.ballast.jobs.document.internal.Value;
import dev.ballast.jobs.trade.TradeEntry;
import dev.ballast.jobs.trade.internal.Entries;
import dev.ballast.jobs.trade.internal.TradeReader;
import dev.ballast.mlmc.Estimate;
import dev.ballast.refusal.InputException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Trades from a table, one a row. A bad row fails alone.
 *
 * @param extras each row's values in the further columns that were asked for
 * @param hasOtherHeaders whether a field has a header that the first release did not read
 * @param cellsById each row's text, by column
 * @param ownColumns those that are no field of a trade
 */
public record Book(
        List<TradeEntry> entries,
        List<Fields> extras,
        List<String> notes,
        boolean hasOtherHeaders,
        Map<String, Map<String, String>> cellsById,
        List<String> ownColumns,
        BookCells cells) {
    static final String UNREAD = "These columns are not fields of a trade, and are not read: ";

    /** Whether the table is the market's list of calls and puts, and no book of the user's own. */
    public boolean isChain() {
        return cellsById.isEmpty();
    }

    /** A note, less any claim that these columns are not read; empty if nothing is left of it. */
    public static String withoutColumns(String note, List<String> used) {
        if (!note.startsWith(UNREAD)) {
            return note;
        }
        String names = ", " + note.substring(UNREAD.length(), note.length() - 1) + ", ";
        for (String name : used) {
            names = names.replaceAll("(?iu), " + Pattern.quote(name) + "(?=, )", "");
        }
        return names.equals(", ") ? "" : UNREAD + names.substring(2, names.length() - 2) + ".";
    }

    public static Book read(Path path, Styles styles, TradeReader reader, List<String> extraFields) {
        Sheet sheet = Sheet.read(
                path,
                styles,
                BookColumns.wanted(Stream.concat(
                                RateCells.knownFields(reader.catalogue(), any -> true).stream(), extraFields.stream())
                        .toList()));
        List<String> known = Stream.concat(
                        RateCells.knownFields(reader.catalogue(), sheet).stream(), extraFields.stream())
                .toList();
        BookColumns columns = BookColumns.of(sheet, known);
        boolean lacksQuotes = !extraFields.isEmpty()
                && extraFields.stream()
                        .noneMatch(field ->
                                !field.equals("weight") && columns.fields().containsKey(field));
        if (lacksQuotes) {
            throw sheet.missing("the table needs 'quote', or else 'volatility', or 'bid' and 'ask'", "quote");
        }
        Optional<OneAsset> asset = OneAsset.of(reader.dynamics());
        boolean hasSeveralAssets =
                columns.unread().stream().anyMatch(column -> SideColumns.namesSeveralAssets(sheet, column));
        if (asset.isPresent() && hasSeveralAssets && !columns.fields().containsKey("underlying")) {
            throw sheet.missing("underlying");
        }
        BookRows rows = new BookRows(sheet, columns, reader.catalogue(), reader.timeline(), asset);
        List<Line> lines = rows.trades();
        TradeReader.checkCount(lines.size(), path.toString());
        List<TradeEntry> entries = new ArrayList<>();
        List<Fields> extras = new ArrayList<>();
        Map<String, String> placesById = new HashMap<>();
        Map<String, Map<String, String>> cellsById = new HashMap<>();
        for (Line line : lines) {
            String id = rows.id(line);
            Map<String, String> cells = new LinkedHashMap<>();
            sheet.columns().forEach(column -> cells.putIfAbsent(column.label(), column.text(line)));
            cellsById.putIfAbsent(id, cells);
            Value owner = Value.of("the row", sheet.where(line), "");
            try {
                String earlier = placesById.putIfAbsent(id, owner.where());
                if (earlier != null) {
                    throw owner.error("the id '" + id + "' is repeated from " + earlier + "; each trade needs its own");
                }
                Map<String, Value> values = rows.values(line);
                entries.add(reader.read(
                        new Fields(owner, Maps.filterKeys(values, field -> !extraFields.contains(field))), id));
                extras.add(new Fields(owner, values));
            } catch (InputException e) {
                entries.add(Entries.failed(id, owner.where(), Estimate.Status.REFUSED, String.valueOf(e.getMessage())));
                extras.add(new Fields(owner, Map.of()));
            }
        }
        rows.noteDoubts(lines);
        return new Book(
                entries,
                extras,
                sheet.notes(),
                rows.columns().hasOtherHeaders(known),
                cellsById,
                sheet.columns().stream()
                        .filter(column -> !rows.columns().fields().containsValue(column))
                        .map(Column::label)
                        .distinct()
                        .toList(),
                BookCells.of(sheet, rows.columns().fields()));
    }
}
