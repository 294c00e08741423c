package dev.ballast.jobs.table.internal;

import dev.ballast.jobs.document.internal.Value;
import dev.ballast.jobs.market.internal.CurveTable;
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

    private static final Pattern PAR = Pattern.compile("par|(par)?(swap)?(rates?|yields?)|swap");
    private static final Pattern ANY_VALUE = Pattern.compile("values?|quotes?|mid");
    private static final Pattern QUALIFIED_RATE = Pattern.compile("\\b(zero|zc|spot ?(rate|yield))");
    private static final Pattern QUALIFIED_FACTOR = Pattern.compile("\\b(disc(ount)? ?factors?|df)\\b");
    private static final Pattern OTHER_MEANING = Pattern.compile(
            "par|forwards?|fwd|log|ln|inverse|annual(ly)?|ann|semi.*|sa|quarterly|simple|act|spreads?|shift(ed)?|bump(ed)?|change|delta|diff.*|real|inflation");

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

    static boolean isFactor(String name) {
        return names(FACTOR, name) || isQualified(QUALIFIED_FACTOR, name);
    }

    private static boolean isRate(String name) {
        return names(RATE, name) || (isQualified(QUALIFIED_RATE, name) && !isFactor(name));
    }

    /** Whether a name only adds whose curve it is, as OIS Discount Factor does. */
    private static boolean isQualified(Pattern kind, String name) {
        List<String> words = Remarks.words(name);
        boolean hasUnreadUnit = Heading.of(name).unit().isEmpty()
                && (name.contains("%")
                        || name.matches("(?i).*\\d(?![dwmy]).*")
                        || words.stream().anyMatch(word -> word.matches("bps?|pct|per|percent|basis")));
        return kind.matcher(String.join(" ", words)).find()
                && !hasUnreadUnit
                && words.stream().noneMatch(word -> changesMeaning(word) || word.matches("price|date|time"));
    }

    /** Whether a word says that rates are not continuously compounded zero rates, or factors not today's. */
    static boolean changesMeaning(String word) {
        return OTHER_MEANING.matcher(word).matches();
    }

    private static boolean repeats(Sheet sheet, Column column) {
        return sheet.rows().stream().map(column::text).distinct().count()
                < sheet.rows().size();
    }

    private static boolean changes(Column values, Column other, Line line) {
        String text = other.text(line);
        boolean hasFactors = isFactor(values.name());
        boolean saysZero = hasFactors || values.heading().key().matches(".*(zero|spot).*");
        boolean isSecondCurve = hasFactors ? isFactor(other.name()) : isRate(other.name());
        boolean isKnown = isRate(other.name())
                || names(TIME, other.name())
                || names(DAY_COUNT, other.name())
                || names(COMPOUNDING, other.name());
        return isSecondCurve
                || (!saysZero && INSTRUMENT.matcher(text).find())
                || (names(ADJUSTMENT, other.name()) && !UnreadCells.isPlain(text))
                // A discount factor is the whole answer, whatever it was made from.
                || (!hasFactors && !isKnown && Remarks.isUnknownNumber(other, line));
    }

    /** Deposits are swaps of one period, but futures and forward agreements do not start today. */
    private static boolean changesPar(Column other, Line line) {
        String text = other.text(line);
        return text.matches("(?i).*\\b(fras?|futures?|forwards?|fwd)\\b.*")
                || (names(ADJUSTMENT, other.name()) && !UnreadCells.isPlain(text))
                || (!names(TIME, other.name())
                        && !names(DAY_COUNT, other.name())
                        && Remarks.isUnknownNumber(other, line));
    }

    /** The money market's first tenors count as days. */
    private static Value time(Column column, Line line) {
        int days = 1
                + List.of("on", "tn", "sn").indexOf(Sheet.key(column.text(line)).replace("/", ""));
        return days > 0
                ? Value.of("a time of the curve", column.where(line), days + "D")
                : column.value("a time of the curve", line);
    }

    /** The unit that the job states. */
    static Optional<Unit> unit(CurveTable.Stated stated) {
        return stated.unit()
                .map(word -> (word.text().matches("(?i)fractions?|decimals?")
                                ? Optional.of(Unit.ONE)
                                : Unit.parse(word.text()))
                        .filter(Measure.RATE::allows)
                        .orElseThrow(() -> word.mustBe("percent, bp or fraction")));
    }

    private static Predicate<String> isValue(CurveTable.Stated stated) {
        Predicate<String> isAny = name -> names(ANY_VALUE, name);
        return stated.holds()
                .map(holds -> switch (holds) {
                    case PAR_RATES -> isAny.or(name -> names(PAR, name));
                    case ZERO_RATES -> isAny.or(Curves::isRate);
                    case DISCOUNT_FACTORS -> isAny.or(Curves::isFactor);
                })
                .orElse(name -> isRate(name) || isFactor(name));
    }

    private static Value value(Column column, Line line, CurveTable.Stated stated) {
        return unit(stated)
                .map(unit -> Value.of(
                        "a value of the curve", column.where(line), unit.apply(column.plain(line, column.text(line)))))
                .orElseGet(() -> column.value("a value of the curve", line));
    }

    public static CurveTable read(Path path, Styles styles, CurveTable.Stated stated) {
        Predicate<String> isValue = isValue(stated);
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
                .min(Comparator.comparing(column -> !isFactor(column.name())));
        if (times.isEmpty() || values.isEmpty()) {
            Sheet wide = Sheet.read(
                    path,
                    styles,
                    new Sheet.Wanted(
                            CurveHistory::isHeading,
                            cells -> cells.stream()
                                            .filter(CurveHistory::isHeading)
                                            .count()
                                    > 2,
                            name -> Optional.of("value").filter(any -> isValue.test(name))));
            return CurveHistory.read(wide, stated)
                    .orElseThrow(() -> times.isEmpty()
                            ? sheet.missing("a curve needs a column time, tenor or date", "time")
                            : sheet.missing(
                                    stated.is(CurveTable.Holds.PAR_RATES)
                                            ? "a curve of par rates needs a column par rate"
                                            : "a curve needs a column zero rate or discount factor (the fields rate and factor); for par rates, write {table: FILE, holds: par rates, frequency: 6M}",
                                    "rate"));
        }
        return table(sheet, times.get(), values.get(), stated);
    }

    private static CurveTable table(Sheet sheet, Column times, Column values, CurveTable.Stated stated) {
        boolean isPar = stated.is(CurveTable.Holds.PAR_RATES);
        SideColumns.check(
                sheet,
                List.of(times, values),
                (column, line) -> isPar ? changesPar(column, line) : changes(values, column, line));
        List<List<Value>> points = new ArrayList<>();
        for (Line line : sheet.rows()) {
            sheet.checkWidth(line);
            points.add(List.of(time(times, line), value(values, line, stated)));
        }
        if (isFactor(values.name()) || stated.is(CurveTable.Holds.DISCOUNT_FACTORS)) {
            return new CurveTable(today -> points, true, List.of(), sheet.notes());
        } else if (isPar) {
            return new CurveTable(
                    today -> points, false, cells(sheet, DAY_COUNT).toList(), sheet.notes());
        }
        cells(sheet, COMPOUNDING)
                .filter(cell -> !cell.text().matches("(?i)cc?|cont.*"))
                .findFirst()
                .ifPresent(cell -> {
                    throw cell.mustBe("continuous; convert the rates, or give discount factors");
                });
        return new CurveTable(
                today -> points,
                false,
                Stream.concat(cells(sheet, DAY_COUNT), RateCaptions.check(sheet, values).stream())
                        .toList(),
                sheet.notes());
    }
}
