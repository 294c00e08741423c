package dev.ballast.jobs.table.internal;

import dev.ballast.jobs.date.internal.Dates;
import dev.ballast.jobs.document.internal.Fields;
import dev.ballast.jobs.document.internal.Value;
import dev.ballast.jobs.trade.internal.Catalogue;
import dev.ballast.jobs.trade.internal.TradeReader;
import dev.ballast.refusal.InputException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The market's list of calls and puts on one asset, with their prices or their volatilities. */
record Chain(Sheet sheet, ChainColumns columns, TradeReader reader) {
    private static final Predicate<String> IS_OPTION =
            Pattern.compile("(?i)[cp]e?|calls?|puts?").asMatchPredicate();
    private static final Pattern OTHER_KIND = Pattern.compile("(?i)normal|bachelier|shifted.*");
    private static final Pattern EARLY = Pattern.compile("(?i)american|bermudan");

    /** A call is settled by its strike and expiry, so other numbers only describe the market, unless they bear such a name. */
    private static final Pattern TERM =
            Pattern.compile("shift|displacement|barrier|knock.*|rebate|scale|scaling|divisor|ratio|parity");

    /** Whether the table has trades that are more than calls and puts, or says what each is on. */
    boolean isBook() {
        List<Column> types = columns.all("type");
        if (options().isEmpty()) {
            return !types.isEmpty();
        }
        List<String> terms = reader.catalogue().allFields().stream()
                .filter(field -> !ChainColumns.FIELDS.contains(field) && !field.matches("id|notional"))
                .toList();
        return types.stream().flatMap(this::texts).anyMatch(this::namesOtherType)
                || underlyings().anyMatch(column -> texts(column).distinct().count() > 1 || isKnown(column))
                || sheet.columnsKept().stream()
                        .anyMatch(column -> BookColumns.field(column.name(), terms)
                                .filter(terms::contains)
                                .isPresent());
    }

    private Stream<String> texts(Column column) {
        return sheet.rows().stream().filter(line -> !column.isMissing(line)).map(column::text);
    }

    private boolean namesOtherType(String text) {
        Catalogue catalogue = reader.catalogue();
        return Remarks.words(text).stream().anyMatch(word -> BookRows.isOtherType(word, catalogue));
    }

    private Optional<Column> options() {
        return Stream.concat(columns.all("option").stream(), columns.all("type").stream())
                .filter(column -> texts(column).anyMatch(IS_OPTION))
                .findFirst();
    }

    /** Some downloads have the asset's price under that name. */
    private Stream<Column> underlyings() {
        return columns.all("underlying").stream().filter(column -> !column.holdsNumbers());
    }

    /** Whether a column has a formula of the job's, and not the market's name for the asset. */
    private boolean isKnown(Column underlying) {
        return texts(underlying).limit(1).anyMatch(text -> {
            Map<String, Value> probe = new LinkedHashMap<>();
            Map.of("type", "call", "underlying", text, "strike", "1", "maturity", "1")
                    .forEach((field, cell) -> probe.put(field, Value.of(field, "", cell)));
            return reader.read(new Fields(Value.of("", "", ""), probe), "probe")
                    .trade()
                    .isPresent();
        });
    }

    /** Each quote's fields. One that the table leaves blank has no price and no volatility. */
    List<Map<String, Value>> rows() {
        Column strike = columns.strike();
        if (columns.all("maturity").isEmpty()) {
            throw sheet.missing("maturity");
        }
        List<ChainColumns.Side> sides = columns.sides(options().isPresent());
        Map<String, Column> shared = new LinkedHashMap<>(Map.of("strike", strike));
        options().ifPresent(column -> shared.put("type", column));
        underlyings().filter(this::isKnown).findFirst().ifPresent(column -> shared.put("underlying", column));
        columns.all("weight").stream().findFirst().ifPresent(column -> shared.put("weight", column));
        Set<Column> read = new LinkedHashSet<>(shared.values());
        read.addAll(columns.all("maturity"));
        sides.forEach(side -> read.addAll(side.quotes().values()));
        boolean hasPrices = !ChainColumns.isVolatility(sides.get(0));
        SideColumns.check(
                sheet,
                read,
                (column, line) ->
                        isOtherStrike(column, strike, line) || changesQuote(column, column.text(line), hasPrices));
        List<Map<String, Value>> rows = new ArrayList<>();
        for (Line line : sheet.rows()) {
            sheet.checkWidth(line);
            boolean hasNoQuote = sides.stream()
                    .flatMap(side -> side.quotes().values().stream())
                    .allMatch(column -> column.isMissing(line));
            boolean isCaption = line.cells().stream().anyMatch(BookRows.TOTAL)
                    || (hasNoQuote
                            && (strike.isMissing(line) || strike.text(line).matches("\\D+")));
            if (!isCaption) {
                sides.forEach(side -> rows.add(row(line, shared, side)));
            }
        }
        return rows;
    }

    private Map<String, Value> row(Line line, Map<String, Column> shared, ChainColumns.Side side) {
        Map<String, Value> row = new LinkedHashMap<>();
        shared.forEach((field, column) -> row.put(field, column.value(field, line)));
        row.put("maturity", maturity(line));
        Value type = side.option().isEmpty()
                ? row.getOrDefault("type", Value.of("type", sheet.where(line), "call"))
                : Value.of("type", sheet.where(line), side.option());
        boolean isPlain = !type.isBlank() && IS_OPTION.test(type.text());
        row.put("type", isPlain ? Value.of("type", type.where(), ChainColumns.option(type.text())) : type);
        // Where no one asks a price, a download fills in a stale trade or a made-up volatility.
        boolean isDead = side.quotes().values().stream().anyMatch(column -> column.isMissing(line))
                || side.ask()
                        .filter(ask -> ask.text(line).matches("0+([.,]0*)?"))
                        .isPresent();
        if (!isDead) {
            side.quotes().forEach((field, column) -> row.put(field, column.value(field, line)));
        }
        return row;
    }

    /** A date says more than a tenor, and a blank says nothing. */
    private Value maturity(Line line) {
        List<Value> given = columns.all("maturity").stream()
                .filter(column -> !column.isMissing(line))
                .map(column -> column.value("maturity", line))
                .sorted(Comparator.comparing(value -> !isDate(value)))
                .toList();
        for (Value other : given) {
            if (isDate(other) && !other.text().equals(given.get(0).text())) {
                throw new InputException(
                        other.where(), "the row has two expiries; keep one, or name the other with --ignore-column");
            }
        }
        return given.isEmpty() ? columns.all("maturity").get(0).value("maturity", line) : given.get(0);
    }

    private boolean isOtherStrike(Column column, Column strike, Line line) {
        return columns.all("strike").contains(column)
                && !Surface.isOfSpot(column.name())
                && !column.text(line).equals(strike.text(line));
    }

    private static boolean isDate(Value value) {
        return Dates.isDate(value.text()) || Dates.ofNumber(value.text()).isPresent();
    }

    private boolean changesQuote(Column column, String text, boolean hasPrices) {
        String key = column.heading().key();
        return OTHER_KIND.matcher(text).matches()
                || (hasPrices && (EARLY.matcher(text).matches() || namesOtherType(text)))
                || (Remarks.words(column.name()).stream().anyMatch(TERM.asMatchPredicate())
                        && !Remarks.isNeutral(text)
                        && !UnreadCells.isPlain(text))
                || (key.matches("included?|used?|active") && !text.matches("(?i)y|yes|true|1|x"))
                || (key.matches("excluded?|ignored?|skip") && !UnreadCells.isPlain(text));
    }
}
