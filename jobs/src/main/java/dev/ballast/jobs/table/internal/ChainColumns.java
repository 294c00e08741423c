package dev.ballast.jobs.table.internal;

import dev.ballast.jobs.document.internal.Value;
import dev.ballast.refusal.InputException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What each column of an option chain is. A row may hold a call and a put side by side. */
final class ChainColumns {
    static final List<String> FIELDS = List.of(
            "type",
            "option",
            "underlying",
            "strike",
            "maturity",
            "weight",
            "volatility",
            "bid_volatility",
            "ask_volatility",
            "quote",
            "bid",
            "ask");

    /** The ways to quote, the best first. A last trade may be stale. */
    private static final List<List<String>> WAYS = List.of(
            List.of("volatility"),
            List.of("bid_volatility", "ask_volatility"),
            List.of("quote"),
            List.of("bid", "ask"),
            List.of("last"));

    private static final Pattern LAST =
            Pattern.compile("(last|close|closing|settle|settlement|mark)(price|px|sale)?|ltp|premium|calls?|puts?");
    private static final Pattern SIDE_FIRST =
            Pattern.compile("(?i)(?<side>call|put|[cp]e?(?=[ _.-]))s?[ _.:-]*(?<rest>.+)");
    private static final Pattern SIDE_LAST =
            Pattern.compile("(?i)(?<rest>.+?)[ _.(-]*(?<side>call|put|(?<=[ _.(-])[cp]e?)s?\\)?");

    /** What a data frame adds to a name that it has met before. */
    private static final Pattern COPY = Pattern.compile("\\.1$");

    private final Sheet sheet;
    private final Map<String, List<Column>> byField = new LinkedHashMap<>();

    /**
     * The columns of one quote in each row.
     *
     * @param option call or put; empty if another column says which, or if it does not matter
     */
    record Side(String option, Map<String, Column> quotes, Optional<Column> ask) {}

    ChainColumns(Sheet sheet) {
        this.sheet = sheet;
        for (Column column : sheet.columnsToRead()) {
            field(column.name())
                    .filter(field -> !field.endsWith("last") || column.holdsNumbers())
                    .ifPresent(field -> byField.computeIfAbsent(field, any -> new ArrayList<>())
                            .add(column));
        }
        for (String side : List.of("", "call ", "put ")) {
            List<Column> volatilities = byField.getOrDefault(side + "volatility", new ArrayList<>());
            if (byField.keySet().stream().anyMatch(field -> field.matches(".*(quote|bid|last)"))
                    || volatilities.stream().anyMatch(column -> !mayBeVolume(column))) {
                volatilities.removeIf(this::mayBeVolume);
            }
        }
    }

    /** Exchanges call the number of contracts traded Vol. */
    private boolean mayBeVolume(Column column) {
        return column.heading().unit().isEmpty()
                && !column.isMapped()
                && column.heading().key().matches("(calls?|puts?|[cp]e?)?vol(1|calls?|puts?)?")
                && sheet.rows().stream()
                        .allMatch(line ->
                                column.isMissing(line) || column.text(line).matches("\\d+([,.' ]\\d{3})*(\\.0)?"))
                && sheet.rows().stream().noneMatch(line -> column.text(line).matches("0[.,]\\d{3}"));
    }

    /** A name's field, after {@code call} or {@code put} if it has a side. */
    static Optional<String> field(String label) {
        String name = COPY.matcher(label).replaceFirst("");
        Optional<String> plain = plainField(name);
        if (plain.isPresent()) {
            return plain.map(field -> name.matches("(?i)calls?|puts?") ? option(name) + " " + field : field);
        }
        return Stream.of(SIDE_FIRST.matcher(name), SIDE_LAST.matcher(name))
                .filter(Matcher::matches)
                .filter(parts -> Heading.of(parts.group("rest"))
                        .unit()
                        .equals(Heading.of(label).unit()))
                .flatMap(parts -> plainField(parts.group("rest"))
                        .map(field -> isQuote(field) ? option(parts.group("side")) + " " + field : field)
                        .stream())
                .findFirst();
    }

    private static Optional<String> plainField(String name) {
        return BookColumns.field(name, FIELDS)
                .or(() -> Optional.of("last")
                        .filter(any -> LAST.matcher(Heading.of(name).key()).matches()))
                .or(() -> Optional.of("strike").filter(any -> Surface.isOfSpot(name)));
    }

    private static boolean isQuote(String field) {
        return WAYS.stream().anyMatch(way -> way.contains(field));
    }

    static String option(String text) {
        return text.toLowerCase(Locale.ROOT).startsWith("c") ? "call" : "put";
    }

    List<Column> all(String field) {
        return byField.getOrDefault(field, List.of());
    }

    /** A strike goes before a moneyness. */
    Column strike() {
        return all("strike").stream()
                .min(Comparator.comparing(column -> Surface.isOfSpot(column.name())))
                .orElseThrow(() -> sheet.missing("strike"));
    }

    /** By the best way to quote that the table has, or by the one that the user has mapped. */
    List<Side> sides(boolean hasOptions) {
        List<List<Side>> ways =
                WAYS.stream().map(this::sides).filter(sides -> !sides.isEmpty()).toList();
        if (ways.isEmpty()) {
            throw sheet.missing("the quotes need a column volatility, or quote, or bid and ask", "volatility");
        }
        return ways.stream()
                .filter(sides -> hasOptions || !sides.get(0).option().isEmpty() || isVolatility(sides.get(0)))
                .min(Comparator.comparing((List<Side> sides) -> sides.stream()
                                .flatMap(side -> side.quotes().values().stream())
                                .noneMatch(Column::isMapped))
                        .thenComparing(sides -> -sides.size()))
                .orElseThrow(() -> sheet.missing("prices need a column that says call or put", "option"));
    }

    static boolean isVolatility(Side side) {
        return side.quotes().keySet().stream().anyMatch(field -> field.endsWith("volatility"));
    }

    private List<Side> sides(List<String> way) {
        List<Side> named = Stream.of("call", "put")
                .filter(option -> way.stream()
                        .noneMatch(field -> all(option + " " + field).isEmpty()))
                .map(option -> side(option, option + " ", way, 0))
                .toList();
        if (!named.isEmpty() || way.stream().anyMatch(field -> all(field).isEmpty())) {
            return named;
        }
        int copies = way.stream().mapToInt(field -> copies(field).size()).min().orElseThrow();
        if (copies == 1) {
            return List.of(side("", "", way, 0));
        }
        List<Column> order = sheet.allColumns();
        Column left = copies(way.get(0)).get(0);
        Column right = copies(way.get(0)).get(1);
        int middle = order.indexOf(strike());
        if (copies > 2 || middle < order.indexOf(left) || middle > order.indexOf(right)) {
            throw new InputException(
                    sheet.where(sheet.header()),
                    "several columns are called '" + left.label() + "'; say whose each is, as in --map 'call_"
                            + way.get(0) + "=#" + (order.indexOf(left) + 1) + "' --map 'put_" + way.get(0) + "=#"
                            + (order.indexOf(right) + 1) + "'");
        }
        boolean hasPutsFirst = hasPutsOnTheLeft();
        return List.of(
                side(hasPutsFirst ? "put" : "call", "", way, 0), side(hasPutsFirst ? "call" : "put", "", way, 1));
    }

    /** The columns that have the name of a field's first. */
    private List<Column> copies(String field) {
        return all(field).stream()
                .filter(column -> bare(column).equals(bare(all(field).get(0))))
                .toList();
    }

    private static String bare(Column column) {
        return Sheet.key(COPY.matcher(column.name()).replaceFirst(""));
    }

    private Side side(String option, String prefix, List<String> way, int copy) {
        Map<String, Column> quotes = new LinkedHashMap<>();
        way.forEach(field -> quotes.put(
                field.equals("last") ? "quote" : field, copies(prefix + field).get(copy)));
        boolean hasNoOwnAsk = way.contains("volatility") || way.contains("last");
        return new Side(
                option,
                quotes,
                copies(prefix + "ask").stream().skip(copy).findFirst().filter(any -> hasNoOwnAsk));
    }

    /** Calls are on the left by custom, but prices tell for sure: a call less a put falls as the strike rises. */
    private boolean hasPutsOnTheLeft() {
        Optional<List<Column>> prices = Stream.of("ask", "quote", "last")
                .map(this::copies)
                .filter(pair -> pair.size() == 2)
                .findFirst();
        if (prices.isEmpty()) {
            return false;
        }
        List<Column> columns =
                List.of(strike(), prices.get().get(0), prices.get().get(1));
        List<double[]> points = sheet.rows().stream()
                .map(line -> columns.stream()
                        .flatMap(column -> column.number(line, column.text(line)).stream())
                        .mapToDouble(text ->
                                Value.of("a price", sheet.where(line), text).number())
                        .toArray())
                .filter(point -> point.length == columns.size())
                .toList();
        double votes = 0;
        for (int i = 1; i < points.size(); i++) {
            double[] now = points.get(i);
            double[] before = points.get(i - 1);
            votes += Math.signum((now[0] - before[0]) * (now[1] - now[2] - before[1] + before[2]));
        }
        return votes > 0;
    }
}
