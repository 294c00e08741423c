package dev.ballast.jobs.table.internal;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import dev.ballast.jobs.date.internal.Dates;
import dev.ballast.jobs.date.internal.Schedules;
import dev.ballast.jobs.date.internal.Timeline;
import dev.ballast.jobs.document.internal.Counts;
import dev.ballast.jobs.document.internal.Documents;
import dev.ballast.jobs.document.internal.Value;
import dev.ballast.jobs.trade.internal.Catalogue;
import dev.ballast.product.ProductType;
import dev.ballast.refusal.InputException;
import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Turns a book's cells, with their short forms and local styles, into the values that a job would have. */
record BookRows(Sheet sheet, BookColumns columns, Catalogue catalogue, Timeline timeline, Optional<OneAsset> asset) {
    static final Predicate<String> TOTAL =
            Pattern.compile("(?i)(grand |sub-?)?totals?:?|sum:?").asMatchPredicate();
    private static final Predicate<String> VANILLA =
            Pattern.compile("(?i)vanilla|european|(vanilla |european )?option").asMatchPredicate();
    private static final Set<String> VERBATIM = Set.of("id", "underlying", "payoff");
    private static final Set<String> LISTS = Set.of("fixings", "payments", "exercise");
    private static final Map<String, Map<String, String>> SHORT_FORMS = Map.of(
            "option", Map.of("c", "call", "p", "put", "ce", "call", "pe", "put", "calls", "call", "puts", "put"),
            "type", Map.of("c", "call", "p", "put", "onetouch", "touch"),
            "knock", Map.of("i", "in", "ki", "in", "knockin", "in", "o", "out", "ko", "out", "knockout", "out"),
            "side",
                    BookColumns.byName(Map.of(
                            "payer",
                            "p pay payfixed",
                            "receiver",
                            "r rec receive recfixed receivefixed",
                            "buyer",
                            "b buy bought",
                            "seller",
                            "s sell sold")),
            "barrier_hit", Map.of("y", "yes", "1", "yes", "n", "no", "0", "no"));

    /** The rows that are meant as trades. A sheet's own totals are passed over, with a note. */
    List<Line> trades() {
        Map<Boolean, List<Line>> byTotal = sheet.rows().stream().collect(Collectors.partitioningBy(this::isTotal));
        List<Line> totals = byTotal.getOrDefault(true, List.of());
        if (!totals.isEmpty()) {
            sheet.notes()
                    .add(Counts.of(totals.size(), "row is a total and is", "rows are totals and are")
                            + " not read, the first on line " + totals.get(0).number() + ".");
        }
        return byTotal.getOrDefault(false, List.of());
    }

    private boolean isTotal(Line line) {
        Column type = requireNonNull(
                columns.fields().getOrDefault("type", columns.fields().get("option")));
        return line.cells().stream().anyMatch(TOTAL) && (type.isMissing(line) || TOTAL.test(type.text(line)));
    }

    String id(Line line) {
        return Optional.ofNullable(columns.fields().get("id"))
                .map(column -> column.text(line))
                .filter(id -> !id.isEmpty())
                .orElse("line-" + line.number());
    }

    Map<String, Value> values(Line line) {
        sheet.checkWidth(line);
        Map<String, Value> values = new LinkedHashMap<>();
        columns.fields().forEach((field, column) -> {
            // A notional of N/A must not pass for 1.
            if (field.equals("notional") ? !column.text(line).isEmpty() : !column.isMissing(line)) {
                values.put(field, value(field, column, line));
            }
        });
        catalogue.find(text(values, "type")).ifPresent(type -> RateCells.takeTenor(type, columns, line, values));
        fillFromSeconds(line, values);
        if (!columns.fields().containsKey("type") && values.containsKey("option")) {
            checkNamesNoOtherType(line);
            values.put("type", requireNonNull(values.remove("option")));
        }
        foldOption(values);
        List<String> own = catalogue.fieldsOf(text(values, "type"));
        if (takesTheAsset(text(values, "type"))) {
            values.put(
                    "underlying",
                    Value.of(
                            "underlying", sheet.where(line), asset.orElseThrow().name()));
        }
        columns.fields().forEach((field, column) -> {
            if (column.isError(line)
                    && !field.equals("id")
                    && (own.contains(field) || !catalogue.allFields().contains(field))) {
                throw new InputException(
                        column.where(line),
                        field + " is " + column.text(line)
                                + "; mend the spreadsheet and save it, or leave the cell blank if there is no "
                                + field);
            }
        });
        RateCells.dropPlain(values, own);
        if (!own.contains("rebate") && UnreadCells.isPlain(text(values, "rebate"))) {
            values.remove("rebate");
        }
        if (!own.contains("barrier_hit")
                && values.containsKey("barrier_hit")
                && text(values, "barrier_hit").matches("(?i)no|false")) {
            values.remove("barrier_hit");
        }
        columns.rivals().forEach((column, field) -> checkAgrees(field, column, line, values));
        Value exercise = values.get("exercise");
        if (exercise != null && isEuropean(exercise, text(values, "maturity"))) {
            values.remove("exercise");
        }
        checkUnread(line, values, own);
        Sizes.apply(columns.sizes(), line, values);
        return values;
    }

    /** A row with no date of expiry may have a tenor. */
    private void fillFromSeconds(Line line, Map<String, Value> values) {
        for (Column column : columns.seconds()) {
            boolean isOwnTenor = column.heading().key().matches("tenor|term")
                    && !values.containsKey("tenor")
                    && !(values.containsKey("payments") && isOptionOnSwap(values));
            if (isOwnTenor && !column.isMissing(line)) {
                values.putIfAbsent("maturity", value("maturity", column, line));
            }
        }
    }

    private boolean isOptionOnSwap(Map<String, Value> values) {
        return catalogue
                .find(text(values, "type"))
                .map(Catalogue::paysAfterMaturity)
                .orElse(true);
    }

    private boolean takesTheAsset(String type) {
        ProductType known = catalogue.types().get(type.toLowerCase(Locale.ROOT));
        return asset.isPresent()
                && !columns.fields().containsKey("underlying")
                && known != null
                && known.fields().stream().anyMatch(field -> field.name().equals("underlying") && field.isRequired());
    }

    /** A call that another column calls digital is no plain call. */
    private void checkNamesNoOtherType(Line line) {
        for (Column column : columns.unread()) {
            if (Remarks.words(column.text(line)).stream().anyMatch(word -> isOtherType(word, catalogue))) {
                throw UnreadCells.fault(column, line);
            }
        }
    }

    static boolean isOtherType(String word, Catalogue catalogue) {
        return !word.matches("call|put")
                && (word.matches("binary|knock.*|spread|straddle")
                        || catalogue.types().keySet().stream()
                                .anyMatch(type ->
                                        word.length() > 2 && Remarks.words(type).contains(word)));
    }

    /** A tenor counts from today, so a row that dates itself otherwise may mean another maturity. */
    private void checkTenorIsFromToday(Line line, String maturity) {
        Column given = requireNonNull(columns.fields().get("maturity"));
        if (columns.unread().isEmpty()) {
            return;
        }
        boolean isTenor = maturity.matches("(?i)\\d+ ?[dwmy]")
                || (given.heading().key().matches("tenor|term") && maturity.matches("\\d{0,3}(\\.\\d*)?"));
        if (!isTenor || timeline.valuationDate().isEmpty()) {
            return;
        }
        for (Column column : columns.unread()) {
            String text = column.text(line);
            Optional<LocalDate> date = column.date(line, text, Timeline.FIRST_YEAR)
                    .or(() -> Dates.ofNumber(text)
                            .filter(any -> column.heading().key().contains("date")));
            LocalDate today = timeline.valuationDate().get();
            boolean isStart = column.heading().key().matches("(trade|deal|effective|inception|issue).*");
            if (date.filter(day -> day.isBefore(today) || (isStart && day.isAfter(today)))
                    .isPresent()) {
                throw new InputException(
                        column.where(line),
                        "the tenor " + maturity + " may count from " + date.get()
                                + " or from today; write the maturity as a date, or give --ignore-column '"
                                + column.name() + "' to count from today");
            }
        }
    }

    private void checkUnread(Line line, Map<String, Value> values, List<String> own) {
        checkTenorIsFromToday(line, text(values, "maturity"));
        UnreadCells.Watch watch = values.containsKey("fixings")
                ? UnreadCells.Watch.ON_DATES
                : own.contains("fixings") ? UnreadCells.Watch.ALWAYS : UnreadCells.Watch.NEVER;
        // A table of quotes can be priced as a book. Its weights are those of a fit, and change no value.
        boolean hasQuotes = columns.unread().stream()
                .anyMatch(column -> QuoteRows.LEVELS.contains(column.heading().key()));
        columns.unread().stream()
                .filter(column -> !(hasQuotes && column.heading().key().equals("weight")))
                .forEach(column -> UnreadCells.check(column, line, text(values, "maturity"), watch));
        for (Column column : Iterables.concat(columns.unread(), columns.seconds())) {
            boolean isCoupon = text(values, "type").equals("bond")
                    && column.heading().key().matches("(interest)?rate")
                    && !column.isMissing(line)
                    && !UnreadCells.isPlain(column.text(line));
            if (isCoupon || new SwapCells(timeline, values, isOptionOnSwap(values)).contradict(column, line)) {
                throw UnreadCells.fault(column, line);
            }
        }
    }

    private static String text(Map<String, Value> values, String field) {
        return values.containsKey(field) ? values.get(field).text() : "";
    }

    private static boolean isEuropean(Value exercise, String maturity) {
        return exercise.oneOrMore().size() == 1
                && (UnreadCells.isPlain(exercise.oneOrMore().get(0).text())
                        || (Dates.isDate(maturity)
                                && exercise.oneOrMore().get(0).text().equals(maturity)));
    }

    /** A call may say so twice, or be a vanilla option whose kind is in another column. */
    private void foldOption(Map<String, Value> values) {
        String type = text(values, "type");
        String option = text(values, "option");
        if (VANILLA.test(type) && !catalogue.types().containsKey(type) && option.matches("(?i)call|put")) {
            values.put("type", requireNonNull(values.remove("option")));
        } else if (option.equalsIgnoreCase(type) || VANILLA.test(option)) {
            values.remove("option");
        }
    }

    private void checkAgrees(String field, Column rival, Line line, Map<String, Value> values) {
        if (rival.isMissing(line)) {
            return;
        }
        Value other = value(field, rival, line);
        Value first = values.putIfAbsent(field, other);
        if (first != null && field.equals("exercise") && isBermudan(first) != isBermudan(other)) {
            // One column names the style, and the other gives the dates.
            values.put(field, isBermudan(first) ? other : first);
            return;
        }
        if (first != null
                && !first.content().equals(other.content())
                && !(field.equals("notional") && first.amount() == other.amount())) {
            throw other.error("'" + rival.text(line) + "' differs from the " + field
                    + " in another column; keep one, or give --ignore-column '" + rival.name() + "'");
        }
    }

    private Value value(String field, Column column, Line line) {
        String text = column.text(line);
        String where = column.where(line);
        if (VERBATIM.contains(field)) {
            return Value.of(field, where, text);
        } else if (SHORT_FORMS.containsKey(field)) {
            String full = SHORT_FORMS.get(field).getOrDefault(Sheet.key(text), text);
            return Value.of(
                    field,
                    where,
                    catalogue.types().keySet().stream()
                            .filter(type -> Sheet.key(type).equals(Sheet.key(full)))
                            .findFirst()
                            .orElse(full));
        } else if (field.equals("notional")) {
            return Value.of(field, where, column.amount(line));
        } else if (field.equals("flows")) {
            return Documents.ofCell(field, where, text);
        } else if (field.equals("past_fixings")) {
            return pairs(field, where, items(field, column, line));
        } else if (LISTS.contains(field) && !Schedules.isFrequency(text) && !text.matches("\\p{L}+")) {
            List<Value> items = items(field, column, line);
            boolean isCount = items.size() == 1
                    && !text.startsWith("[")
                    && items.get(0).text().matches("\\d{1,6}(\\.0*)?");
            return isCount ? items.get(0) : new Value(field, where, new Value.Items(items));
        }
        return column.value(field, line);
    }

    private static List<Value> items(String field, Column column, Line line) {
        return column.items(line).stream()
                .map(item -> Value.of(field, column.where(line), column.item(line, item)))
                .toList();
    }

    private static Value pairs(String field, String where, List<Value> items) {
        Map<String, Value> byDate = new LinkedHashMap<>();
        for (List<Value> pair : Lists.partition(items, 2)) {
            if (pair.size() < 2
                    || byDate.put(
                                    pair.get(0).text(),
                                    new Value(
                                            pair.get(0).text(),
                                            where,
                                            pair.get(1).content()))
                            != null) {
                throw new InputException(
                        where,
                        field + " must give each date once with its value, as in 2026-01-15=7.79; 2026-02-16=7.81");
            }
        }
        return new Value(field, where, new Value.Named(byDate));
    }

    void noteDoubts(List<Line> lines) {
        Column notional = columns.fields().get("notional");
        List<Line> blank = lines.stream()
                .filter(line -> notional != null
                        && notional.text(line).isEmpty()
                        && columns.sizes().stream().allMatch(size -> size.hasDirections()))
                .toList();
        if (!blank.isEmpty()) {
            sheet.notes()
                    .add(Counts.of(blank.size(), "row has no notional and counts", "rows have no notional and count")
                            + " as 1 unit, the first on line " + blank.get(0).number() + ".");
        }
        for (Column column : columns.unread()) {
            Set<String> currencies = lines.stream()
                    .map(column::text)
                    .filter(Heading::isCurrency)
                    .collect(Collectors.toCollection(TreeSet::new));
            if (column.heading().key().matches(".*(ccy|currency)") && currencies.size() > 1) {
                sheet.notes()
                        .add("The book has amounts in " + String.join(", ", currencies)
                                + ", and the total adds them up unconverted.");
            }
        }
    }

    private static boolean isBermudan(Value exercise) {
        return exercise.content() instanceof Value.Text style && style.text().matches("(?i)bermudan?");
    }
}
