package dev.ballast.cli.table;

import dev.ballast.cli.input.CurveTable;
import dev.ballast.cli.input.Value;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads a curve from a table with a column of times, and one of zero rates or of discount factors. */
public final class Curves {
    private static final Pattern TIME =
            Pattern.compile("time|t|years?|date|tenor|term|maturity(date)?|pillar(date)?|expiry");
    private static final Pattern RATE = Pattern.compile("(zero|spot)?(coupon)?rates?|zero|(zero)?yield");
    private static final Pattern FACTOR = Pattern.compile("discount(factors?)?|df|factor");

    private static final Pattern COMPOUNDING = Pattern.compile("comp(ound.*)?(freq.*)?|freq.*");
    private static final Pattern DAY_COUNT = Pattern.compile("daycount.*|basis|dcc?");

    private static final Pattern ADJUSTMENT = Pattern.compile(".*(spread|shift|bump)|(time|tenor)?units?|period");
    /** Whose quoted rates are not zero rates. */
    private static final Pattern INSTRUMENT =
            Pattern.compile("(?i)\\b(swaps?|depo(sit)?s?|fras?|futures?|par|forwards?|fwd)\\b");

    private Curves() {}

    private static Stream<Value> cells(Sheet sheet, Pattern kind) {
        return sheet.columnsKept().stream()
                .filter(column -> names(kind, column.name()))
                .flatMap(column -> sheet.rows().stream()
                        .filter(line -> !column.isMissing(line))
                        .map(line -> Value.of(column.name(), column.where(line), column.text(line))));
    }

    private static boolean names(Pattern kind, String name) {
        return kind.matcher(Heading.of(name).key()).matches();
    }

    private static boolean repeats(Sheet sheet, Column column) {
        return sheet.rows().stream().map(column::text).distinct().count()
                < sheet.rows().size();
    }

    private static boolean changes(Column values, Column other, String text) {
        Pattern kind = names(FACTOR, values.name()) ? FACTOR : RATE;
        boolean saysZero = kind == FACTOR || values.heading().key().matches("(zero|spot).*");
        return names(kind, other.name())
                || (!saysZero && INSTRUMENT.matcher(text).find())
                || (names(ADJUSTMENT, other.name()) && !UnreadCells.isPlain(text));
    }

    /** The money market's first tenors count as days. */
    private static Value time(Column column, Line line) {
        int days = 1
                + List.of("on", "tn", "sn").indexOf(Sheet.key(column.text(line)).replace("/", ""));
        return days > 0
                ? Value.of("a time of the curve", column.where(line), days + "D")
                : column.value("a time of the curve", line);
    }

    public static CurveTable read(Path path, Styles styles) {
        Predicate<String> isValue = name -> names(RATE, name) || names(FACTOR, name);
        Sheet sheet = Sheet.read(
                path,
                styles,
                new Sheet.Wanted(
                        isValue.or(name -> names(TIME, name)),
                        cells -> cells.stream().anyMatch(isValue),
                        name -> isValue.test(name)
                                ? Optional.of("value")
                                : Optional.of("time").filter(any -> names(TIME, name))));
        // A date says more than a tenor, unless it is the curve's own, and a discount factor more than a rate.
        Optional<Column> times = sheet.columnsKept().stream()
                .filter(column -> names(TIME, column.name()))
                .min(Comparator.comparing((Column column) -> repeats(sheet, column))
                        .thenComparing(column -> !column.holdsDates()));
        Optional<Column> values = sheet.columnsKept().stream()
                .filter(column -> isValue.test(column.name()))
                .min(Comparator.comparing(column -> !names(FACTOR, column.name())));
        if (times.isEmpty() || values.isEmpty()) {
            throw times.isEmpty()
                    ? sheet.missing("a curve needs a column time, tenor or date", "time")
                    : sheet.missing(
                            "a curve needs a column zero rate or discount factor (the fields rate and factor)", "rate");
        }
        SideColumns.check(
                sheet, List.of(times.get(), values.get()), (column, text) -> changes(values.get(), column, text));
        List<List<Value>> points = new ArrayList<>();
        for (Line line : sheet.rows()) {
            sheet.checkWidth(line);
            points.add(List.of(time(times.get(), line), values.get().value("a value of the curve", line)));
        }
        if (names(FACTOR, values.get().name())) {
            return new CurveTable(points, true, List.of(), sheet.notes());
        }
        cells(sheet, COMPOUNDING)
                .filter(cell -> !cell.text().matches("(?i)cc?|cont.*"))
                .findFirst()
                .ifPresent(cell -> {
                    throw cell.mustBe("continuous; convert the rates, or give discount factors");
                });
        return new CurveTable(points, false, cells(sheet, DAY_COUNT).toList(), sheet.notes());
    }
}
