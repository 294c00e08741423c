package dev.ballast.jobs.table.internal;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multiset;
import dev.ballast.jobs.date.internal.Dates;
import dev.ballast.jobs.date.internal.Timeline;
import dev.ballast.jobs.document.internal.Fields;
import dev.ballast.jobs.document.internal.Value;
import dev.ballast.jobs.trade.TradeEntry;
import dev.ballast.jobs.trade.internal.TradeReader;
import dev.ballast.refusal.InputException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Quotes on a model's one asset, from a grid of volatilities or from a {@link Chain}. */
public final class Surface {
    private static final Pattern STRIKE = Pattern.compile("(?i)(strike|k\\b|moneyness).*");
    private static final Pattern OF_SPOT = Pattern.compile("(?i)moneyness|% ?(of )?spot|\\bk ?/ ?s");
    private static final Pattern NO_STRIKE = Pattern.compile("(?i)delta|Δ|\\bk ?/ ?f|forward|fwd|\\b(log|ln)");
    /** No share of the spot is above this, and no percentage below it. */
    private static final double HIGH_SHARE = 10;

    private static final Pattern TENOR = Pattern.compile("(?i)\\d+ ?[dwmy]");

    private final Sheet sheet;
    private final List<Map<String, Value>> rows = new ArrayList<>();

    private String strikeLabel = "";

    private Surface(Sheet sheet) {
        this.sheet = sheet;
    }

    private static boolean isCorner(String name) {
        return STRIKE.matcher(name).matches()
                || BookColumns.field(name, ChainColumns.FIELDS).isPresent();
    }

    private static boolean isTime(String text) {
        return TENOR.matcher(text).matches() || Dates.isDate(text);
    }

    private static boolean isHeading(String text) {
        return isTime(text) || text.matches("[\\d.,]+ ?%?");
    }

    static boolean isOfSpot(String name) {
        return OF_SPOT.matcher(name).find();
    }

    /** Empty if the table is a book, or if the model has not just one asset. */
    public static Optional<Book> read(Path path, Styles styles, TradeReader reader) {
        Optional<OneAsset> asset = OneAsset.of(reader.dynamics());
        if (asset.isEmpty()) {
            return Optional.empty();
        }
        Sheet list = Sheet.read(
                path,
                styles,
                new Sheet.Wanted(
                        name -> ChainColumns.field(name).isPresent(),
                        names -> names.stream()
                                .flatMap(name -> ChainColumns.field(name).stream())
                                .toList()
                                .containsAll(List.of("strike", "maturity")),
                        ChainColumns::field));
        Chain chain = new Chain(list, new ChainColumns(list), reader);
        if (chain.isBook()) {
            return Optional.empty();
        }
        // A grid's header is mostly strikes or expiries.
        long fields = list.columnsKept().stream()
                .filter(column -> ChainColumns.field(column.name()).isPresent())
                .count();
        long headings = list.columnsKept().stream()
                .filter(column -> isHeading(column.name()))
                .count();
        boolean isList = fields > 1 && fields > headings;
        Surface surface = new Surface(
                isList
                        ? list
                        : Sheet.read(path, styles, new Sheet.Wanted(Surface::isCorner, names -> names.size() > 1)));
        if (isList) {
            surface.rows.addAll(chain.rows());
            surface.strikeLabel = chain.columns().strike().label();
        } else {
            surface.readGrid();
        }
        return Optional.of(surface.book(reader, asset.get(), path));
    }

    private void readGrid() {
        List<Line> lines = sheet.header().number() > 0
                ? Stream.concat(Stream.of(sheet.header()), sheet.rows().stream())
                        .toList()
                : sheet.rows();
        Line top = lines.get(0);
        Column side = sheet.allColumns().stream()
                .filter(column -> isCorner(column.text(top)))
                .findFirst()
                .orElse(sheet.allColumns().get(0));
        // A heading without a digit is neither a strike nor an expiry.
        List<Column> others = sheet.allColumns().stream()
                .filter(column -> !column.equals(side) && !column.text(top).matches("\\D+"))
                .toList();
        sheet.allColumns().stream()
                .filter(column -> !column.equals(side) && !others.contains(column))
                .forEach(column -> sheet.notes()
                        .add("The column '" + column.text(top) + "' is not part of the grid, and is not read."));
        if (others.isEmpty()) {
            throw sheet.missing(
                    "quotes need the columns strike, expiry and volatility, or a column type, or a grid of strikes by expiries",
                    STRIKE.matcher(side.name()).matches() ? "maturity" : "strike");
        }
        strikeLabel = side.text(top);
        boolean hasTimesOnTop = others.stream().anyMatch(column -> isTime(column.text(top)));
        boolean hasTimesAtSide = lines.stream().skip(1).anyMatch(line -> isTime(side.text(line)));
        if (hasTimesOnTop == hasTimesAtSide && (hasTimesOnTop || side.text(top).isEmpty())) {
            throw new InputException(
                    sheet.where(top),
                    "the table has no column 'type', and as a grid it does not show which way its strikes run; write strike or expiry in its first cell, for the first column");
        }
        boolean hasStrikesAtSide = hasTimesOnTop
                || (!hasTimesAtSide && STRIKE.matcher(side.text(top)).matches());
        for (Line line : lines.subList(1, lines.size())) {
            if (line.cells().stream().skip(top.cells().size()).anyMatch(cell -> !cell.isEmpty())) {
                throw new InputException(sheet.where(line), "the row has more cells than the first row");
            }
            for (Column column : others) {
                if (!column.isMissing(line) || column.isError(line)) {
                    String across = hasStrikesAtSide ? "maturity" : "strike";
                    String down = hasStrikesAtSide ? "strike" : "maturity";
                    // A date's order of day and month is settled along its own row.
                    String heading = Dates.read(
                                    column.text(top),
                                    Timeline.FIRST_YEAR,
                                    () -> sheet.styles().dates().map(Set::of).orElse(Dates.orders(top.cells())),
                                    sheet.where(top))
                            .map(LocalDate::toString)
                            .orElseGet(() -> column.plain(top, column.text(top)));
                    rows.add(new LinkedHashMap<>(Map.of(
                            across,
                            Value.of(across, sheet.where(top), heading),
                            down,
                            side.value(down, line),
                            "volatility",
                            column.value("volatility", line))));
                }
            }
        }
    }

    private static double share(Value strike) {
        return strike.number() > HIGH_SHARE ? strike.number() / 100 : strike.number();
    }

    private Book book(TradeReader reader, OneAsset asset, Path path) {
        TradeReader.checkCount(rows.size(), path.toString());
        if (NO_STRIKE.matcher(strikeLabel).find()) {
            throw new InputException(
                    sheet.where(sheet.header()),
                    "the quotes go by '" + strikeLabel + "'; give them by strike, or by percent of the spot");
        }
        boolean isOfSpot = isOfSpot(strikeLabel);
        if (isOfSpot) {
            sheet.notes().add("'" + strikeLabel + "' is read as the strike over the spot.");
        }
        List<TradeEntry> entries = new ArrayList<>();
        List<Fields> extras = new ArrayList<>();
        Multiset<String> ids = HashMultiset.create();
        for (Map<String, Value> row : rows) {
            Value owner = Value.of(
                    "the quote",
                    row.getOrDefault("volatility", requireNonNull(row.get("strike")))
                            .where(),
                    "");
            Fields given = new Fields(owner, row);
            Value strike = given.get("strike");
            boolean isPut =
                    given.find("type").filter(type -> type.text().equals("put")).isPresent();
            String id = strike.text() + " " + given.get("maturity").text() + (isPut ? " put" : "");
            int repeats = ids.add(id, 1);
            Map<String, Value> trade = Map.of(
                    "type",
                    row.getOrDefault("type", Value.of("type", owner.where(), "call")),
                    "underlying",
                    given.find("underlying").orElse(Value.of("underlying", owner.where(), asset.name())),
                    "maturity",
                    given.get("maturity"),
                    "strike",
                    strike.isPercent() || isOfSpot
                            ? Value.of("strike", strike.where(), String.valueOf(asset.spot() * share(strike)))
                            : strike);
            entries.add(reader.read(new Fields(owner, trade), repeats == 0 ? id : id + " " + (repeats + 1)));
            extras.add(given);
        }
        return new Book(entries, extras, sheet.notes(), false, Map.of(), List.of(), BookCells.NONE);
    }
}
