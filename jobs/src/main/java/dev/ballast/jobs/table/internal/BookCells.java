package dev.ballast.jobs.table.internal;

import static java.util.stream.Collectors.toMap;

import dev.ballast.jobs.date.internal.Dates;
import dev.ballast.jobs.date.internal.Timeline;
import dev.ballast.jobs.document.internal.Value;
import dev.ballast.jobs.trade.TradeEntry;
import dev.ballast.refusal.InputException;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** A book's cells as they stand under their headers, each with the number or the date that it is, if that is beyond doubt. */
public final class BookCells {
    public static final BookCells NONE = new BookCells(List.of(), Map.of(), Map.of());

    private static final Set<String> TEXTS = Set.of("id", "underlying", "payoff");
    private static final Set<String> DATES = Set.of("maturity", "start");
    /** A spreadsheet would drop the zeros in front, or the digits after the fifteenth, or take a letter for an exponent. */
    private static final Predicate<String> IS_CODE =
            Pattern.compile("0\\d.*|\\d{16,}|\\d+[eE]\\d+").asMatchPredicate();

    private static final Predicate<String> HAS_TIME_OF_DAY =
            Pattern.compile("[1-9]0?:|:0?[1-9]").asPredicate();

    private static final Pattern CURRENCY = Pattern.compile("[$€£¥]|(?<![A-Za-z])[A-Za-z]{3}|[A-Za-z]{3}$");

    private final List<Column> columns;
    private final Map<Column, String> fields;
    private final Map<String, Line> linesByPlace;

    /** A cell. A number that was written with a percent sign is a fraction here. */
    public record Content(String text, Optional<Double> number, Optional<LocalDate> date) {
        /** The sign or the code of the currency that it names, or nothing. */
        public String currency() {
            return CURRENCY.matcher(text)
                    .results()
                    .map(MatchResult::group)
                    .filter(name -> name.length() == 1 || Heading.isCurrency(name))
                    .findFirst()
                    .orElse("");
        }
    }

    private BookCells(List<Column> columns, Map<Column, String> fields, Map<String, Line> linesByPlace) {
        this.columns = columns;
        this.fields = fields;
        this.linesByPlace = linesByPlace;
    }

    static BookCells of(Sheet sheet, Map<String, Column> columnsByField) {
        Map<Column, String> fields = new HashMap<>();
        columnsByField.forEach((field, column) -> fields.put(column, field));
        return new BookCells(
                sheet.columns(),
                fields,
                sheet.rows().stream().collect(toMap(sheet::where, line -> line, (first, second) -> first)));
    }

    public List<String> names() {
        return columns.stream().map(Column::label).toList();
    }

    /** By its place, since a row that failed may have another's id. */
    public List<Content> of(TradeEntry entry) {
        return columns.stream()
                .map(column -> content(column, Objects.requireNonNull(linesByPlace.get(entry.where()))))
                .toList();
    }

    private Content content(Column column, Line line) {
        String text = column.text(line);
        String field = fields.getOrDefault(column, "");
        Content asText = new Content(text, Optional.empty(), Optional.empty());
        if (text.isEmpty() || TEXTS.contains(field)) {
            return asText;
        }
        try {
            Optional<LocalDate> date = column.date(line, text, Timeline.FIRST_YEAR)
                    .or(() -> Dates.ofNumber(text).filter(any -> DATES.contains(field)));
            if (date.isPresent()) {
                return field.isEmpty() && HAS_TIME_OF_DAY.test(text)
                        ? asText
                        : new Content(text, Optional.empty(), date);
            }
            return field.isEmpty() && IS_CODE.test(text)
                    ? asText
                    : new Content(text, number(column, line, field), Optional.empty());
        } catch (InputException inDoubt) {
            return asText;
        }
    }

    /** Only a notional has multiples, since 6M is elsewhere a time. A unit in the header stays there. */
    private static Optional<Double> number(Column column, Line line, String field) {
        boolean isAmount = field.equals("notional") && column.heading().unit().isEmpty();
        return column.number(line, column.text(line))
                .or(() -> isAmount ? Optional.of(column.amount(line)) : Optional.empty())
                .map(plain -> Value.of(field, "", plain))
                .map(value -> isAmount ? value.amount() : value.number());
    }
}
