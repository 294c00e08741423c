package dev.ballast.jobs.table.internal;

import dev.ballast.jobs.date.internal.Dates;
import dev.ballast.jobs.date.internal.Timeline;
import dev.ballast.jobs.document.internal.Value;
import dev.ballast.jobs.market.internal.CurveTable;
import dev.ballast.refusal.InputException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** A central bank's table of curves, with a date a row and a maturity a column. The valuation date's row is the curve. */
final class CurveHistory {
    private static final Pattern MATURITY = Pattern.compile(
            "(?i)(?<count>\\d{1,3}([.,]\\d+)?)[ -]?(?<unit>d|days?|w|wks?|weeks?|m|mos?|months?|y|yrs?|years?)?");
    private static final Pattern CORNER_UNIT = Pattern.compile("(?i)\\b(day|week|month|year)s\\b");
    private static final Pattern SAYS_ZERO = Pattern.compile("(?i)\\b(spot|zero)\\b");
    private static final Pattern SAYS_FACTORS = Pattern.compile("(?i)discount factor");
    private static final Pattern SAYS_PERCENT = Pattern.compile("(?i)%|per ?cent");

    private static final Pattern SAYS_POINTS = Pattern.compile("(?i)\\b(bps?|basis points?)\\b");

    /** No rate as a fraction, and no discount factor, is above this. */
    private static final double SURELY_PERCENT = 1.5;

    /** From here on, a number is as likely to count basis points. */
    private static final double MAYBE_POINTS = 15;

    private final Sheet sheet;
    private final Column dates;
    private final List<Column> maturities;
    private final String titles;
    private final CurveTable.Stated stated;

    private CurveHistory(Sheet sheet, CurveTable.Stated stated) {
        this.stated = stated;
        this.sheet = sheet;
        this.dates = sheet.allColumns().get(0);
        this.maturities = sheet.columnsKept().stream()
                .filter(column -> !column.equals(dates)
                        && MATURITY.matcher(column.label()).matches())
                .toList();
        this.titles = sheet.titles().stream()
                .flatMap(line -> line.cells().stream())
                .collect(Collectors.joining(" ", "", " " + dates.label()));
    }

    /** Whether a cell may stand in the header of such a table. */
    static boolean isHeading(String name) {
        return MATURITY.matcher(name).matches() || CORNER_UNIT.matcher(name).find() || name.equalsIgnoreCase("date");
    }

    /** Empty if the table has another shape. */
    static Optional<CurveTable> read(Sheet sheet, CurveTable.Stated stated) {
        CurveHistory history = new CurveHistory(sheet, stated);
        boolean hasHeader = !history.dates.label().equals("1") && !Dates.isDate(history.dates.label());
        return hasHeader
                        && history.maturities.size() > 1
                        && (history.dates.holdsDates() || history.dates.holdsDatesAsNumbers())
                ? Optional.of(history.table())
                : Optional.empty();
    }

    private CurveTable table() {
        boolean hasFactors = stated.holds().isPresent()
                ? stated.is(CurveTable.Holds.DISCOUNT_FACTORS)
                : dates.isMapped()
                        ? Curves.isFactor(dates.name())
                        : SAYS_FACTORS.matcher(titles).find();
        boolean saysZero = SAYS_ZERO.matcher(titles).find()
                && Remarks.words(titles).stream().noneMatch(Curves::changesMeaning);
        if (stated.holds().isEmpty() && !dates.isMapped() && !hasFactors && !saysZero) {
            throw new InputException(
                    sheet.where(sheet.header()),
                    "the table has dates by maturities, and does not say that it holds continuously compounded zero rates;"
                            + " for par yields, write {table: FILE, holds: par rates, frequency: 6M, unit: percent}. If it does hold them, say so with their unit, as in --map 'rate=#1:percent'");
        }
        List<Column> read = new ArrayList<>(maturities);
        read.add(0, dates);
        SideColumns.check(sheet, read, Remarks::isUnknownNumber);
        return new CurveTable(
                today -> points(row(today), hasFactors),
                hasFactors,
                hasFactors || stated.is(CurveTable.Holds.PAR_RATES) ? List.of() : RateCaptions.check(sheet, dates),
                sheet.notes());
    }

    private Line row(Optional<LocalDate> today) {
        String where = sheet.where(sheet.header());
        LocalDate wanted = today.orElseThrow(() ->
                new InputException(where, "the table has a curve for each date, so the job needs a valuation_date"));
        List<Line> found = sheet.rows().stream()
                .filter(line -> dates.date(line, dates.text(line), Timeline.FIRST_YEAR)
                        .or(() -> Dates.ofNumber(dates.text(line)))
                        .equals(today))
                .filter(line -> maturities.stream().anyMatch(column -> !column.isMissing(line)))
                .toList();
        if (found.stream().map(Line::cells).distinct().count() != 1) {
            throw new InputException(
                    where,
                    "the table has " + (found.isEmpty() ? "no curve" : "several curves") + " for the valuation date "
                            + wanted + "; it needs one row with that date");
        }
        sheet.checkWidth(found.get(0));
        return found.get(0);
    }

    private List<List<Value>> points(Line line, boolean hasFactors) {
        List<Column> filled =
                maturities.stream().filter(column -> !column.isMissing(line)).toList();
        Unit unit = Curves.unit(stated)
                .or(dates::statedUnit)
                .or(filled.get(0)::statedUnit)
                .orElseGet(() -> hasFactors ? Unit.ONE : unit(filled, line));
        return filled.stream()
                .map(column -> List.of(
                        maturity(column),
                        Value.of(
                                "a value of the curve",
                                column.where(line),
                                unit.apply(column.plain(line, column.text(line))))))
                .toList();
    }

    private Unit unit(List<Column> filled, Line line) {
        List<Value> rates = filled.stream()
                .map(column ->
                        Value.of("a rate of the curve", column.where(line), column.plain(line, column.text(line))))
                .toList();
        double largest = rates.stream()
                .mapToDouble(rate -> Math.abs(rate.number()))
                .max()
                .orElseThrow();
        boolean isPercent = rates.stream().allMatch(Value::isPercent)
                || SAYS_PERCENT.matcher(titles).find()
                || (largest > SURELY_PERCENT
                        && largest < MAYBE_POINTS
                        && !SAYS_POINTS.matcher(titles).find());
        if (!isPercent) {
            throw new InputException(
                    sheet.where(line),
                    "the rates have no unit that is beyond doubt; give --map 'rate=#1:percent', or bp in place of percent, or 1 for fractions");
        }
        return Unit.PERCENT;
    }

    private Value maturity(Column column) {
        Matcher parts = MATURITY.matcher(column.label());
        Matcher corner = CORNER_UNIT.matcher(dates.label());
        String where = column.where(sheet.header());
        if (!parts.matches() || (parts.group("unit") == null && !corner.find())) {
            throw new InputException(
                    where, "the maturity has no unit; write years or months in the header's first cell");
        }
        String count = parts.group("count").replace(',', '.');
        char unit = (parts.group("unit") == null ? corner.group() : parts.group("unit"))
                .toUpperCase(Locale.ROOT)
                .charAt(0);
        String time = count + unit;
        if (unit == 'Y' && parts.group("unit") == null) {
            time = count;
        } else if (count.contains(".") && "YM".indexOf(unit) >= 0) {
            time = String.valueOf(Double.parseDouble(count) / (unit == 'M' ? 12 : 1));
        }
        return Value.of("a time of the curve", where, time);
    }
}
