package dev.ballast.jobs.table.internal;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Iterables;
import com.google.common.collect.Maps;
import dev.ballast.jobs.date.internal.Dates;
import dev.ballast.jobs.document.internal.Fields;
import dev.ballast.jobs.document.internal.Value;
import dev.ballast.jobs.trade.TradeEntry;
import dev.ballast.jobs.trade.internal.TradeReader;
import dev.ballast.refusal.InputException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Swaptions at the money, from a grid of normal volatilities by expiry and by the swap's tenor. */
public final class SwaptionGrid {
    private static final Pattern TENOR = Pattern.compile("(?i)(\\d{1,3}) ?(d|w|m|y)(?:k|o|r|ay|eek|onth|ear)?s?");
    private static final Pattern CORNER = Pattern.compile("(?i).*(expir|tenor|term|option|swap|maturit).*");

    /** A corner's first word names the first column. */
    private static final Pattern TENORS_AT_SIDE =
            Pattern.compile("(?i)\\W*((swap|underlying)\\W*(tenor|term|length)|tenor|swap\\b).*");

    private static final Pattern LOGNORMAL =
            Pattern.compile("(?i).*\\b(black|log.?normal|shifted|premi(um|a)s?|prices?|daily|day)\\b.*");

    private static final Pattern POINTS = Pattern.compile("(?i)(\\(|\\bin |, )(bps?|basis points)\\b");

    private SwaptionGrid() {}

    /** Empty if the table has another shape. The frequency is that of the swaps' payments. */
    public static Optional<Book> read(Path path, Styles styles, TradeReader reader, String frequency) {
        Sheet sheet = Sheet.read(
                path,
                styles,
                new Sheet.Wanted(
                        name -> TENOR.matcher(name).matches()
                                || CORNER.matcher(name).matches(),
                        names -> names.size() > 1
                                && 2
                                                * names.stream()
                                                        .filter(TENOR.asMatchPredicate())
                                                        .count()
                                        >= names.stream()
                                                .filter(name -> !name.isEmpty())
                                                .count(),
                        name -> Optional.of("volatility").filter(name::equals)));
        List<Column> columns = sheet.columnsKept().stream()
                .filter(column -> TENOR.matcher(column.label()).matches())
                .toList();
        boolean isBook = sheet.columnsKept().stream()
                .anyMatch(column ->
                        BookColumns.field(column.name(), List.of("type")).equals(Optional.of("type")));
        return sheet.allColumns().stream()
                .filter(side -> !isBook
                        && !columns.isEmpty()
                        && !columns.contains(side)
                        && 2
                                        * sheet.rows().stream()
                                                .map(side::text)
                                                .filter(text ->
                                                        TENOR.matcher(text).matches() || Dates.isDate(text))
                                                .count()
                                > sheet.rows().size())
                .findFirst()
                .map(side -> book(sheet, side, columns, reader, frequency));
    }

    private static Book book(Sheet sheet, Column side, List<Column> columns, TradeReader reader, String frequency) {
        // A column of strikes or offsets would make these other swaptions.
        SideColumns.check(
                sheet,
                Stream.concat(Stream.of(side), columns.stream()).toList(),
                (column, line) -> column.text(line).matches(".*\\d.*"));
        for (Line line : Iterables.concat(sheet.around(), List.of(sheet.header()))) {
            if (LOGNORMAL.matcher(String.join(" ", line.cells())).matches()) {
                throw new InputException(
                        sheet.where(line),
                        "a grid of expiries by tenors must hold yearly normal volatilities, and the table says otherwise; give prices in a book with a column quote");
            }
        }
        boolean saysPoints = sheet.titles().stream()
                .anyMatch(line -> POINTS.matcher(String.join(" ", line.cells())).find());
        boolean hasTenorsAtSide = TENORS_AT_SIDE.matcher(side.label()).matches();
        sheet.notes()
                .add("The grid is read as swaptions at the money, with expiries "
                        + (hasTenorsAtSide ? "across" : "down the side") + " and payments every " + frequency + ".");
        List<TradeEntry> entries = new ArrayList<>();
        List<Fields> extras = new ArrayList<>();
        for (Line line : sheet.rows()) {
            sheet.checkWidth(line);
            for (Column column : columns.stream()
                    .filter(own -> !own.isMissing(line) || own.isError(line))
                    .toList()) {
                String down = tenor(side.plain(line, side.text(line)));
                String expiry = hasTenorsAtSide ? tenor(column.label()) : down;
                String tenor = hasTenorsAtSide ? down : tenor(column.label());
                Value owner = Value.of("the quote", column.where(line), "");
                Map<String, String> trade = Map.of(
                        "type",
                        "swaption",
                        "side",
                        "payer",
                        "fixed_rate",
                        "ATM",
                        "maturity",
                        expiry,
                        "tenor",
                        tenor,
                        "frequency",
                        frequency);
                entries.add(reader.read(
                        new Fields(
                                owner,
                                Maps.transformEntries(
                                        trade,
                                        (field, text) ->
                                                Value.of(requireNonNull(field), owner.where(), requireNonNull(text)))),
                        expiry + " x " + tenor));
                extras.add(new Fields(
                        owner,
                        Map.of(
                                QuoteRows.NORMAL,
                                Value.of(QuoteRows.NORMAL, owner.where(), volatility(column, line, saysPoints)))));
            }
        }
        TradeReader.checkCount(entries.size(), sheet.where(sheet.header()));
        return new Book(entries, extras, sheet.notes(), false, Map.of(), List.of(), BookCells.NONE);
    }

    /** All the grid's numbers are volatilities, so a title's unit can be of nothing else. */
    private static String volatility(Column column, Line line, boolean saysPoints) {
        String plain = column.plain(line, column.text(line));
        return saysPoints && column.statedUnit().isEmpty()
                ? Unit.ofPower(-4).apply(plain)
                : column.inUnit(line, plain, Measure.VOLATILITY);
    }

    private static String tenor(String text) {
        Matcher parts = TENOR.matcher(text);
        return parts.matches() ? parts.group(1) + parts.group(2).toUpperCase(Locale.ROOT) : text;
    }
}
