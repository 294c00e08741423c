package dev.ballast.cli.table;

import com.google.common.base.Splitter;
import com.google.common.base.Suppliers;
import dev.ballast.cli.input.InputException;
import dev.ballast.cli.input.Value;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** A column, whose decimal mark and order of day and month are decided once for all its cells. */
public final class Column {
    private static final Set<String> MISSING =
            Set.of("", ".", "..", "-", "--", "–", "—", "nd", "na", "n/a", "n.a.", "#n/a", "null", "nan", "none");
    private static final Splitter ITEMS =
            Splitter.onPattern("[;|=\\s\\[\\]{}]+|[,:] ").omitEmptyStrings();

    private final Sheet sheet;
    private final int index;
    private final Supplier<Optional<Styles.Decimal>> mark;
    private final Supplier<Set<Styles.DateOrder>> orders;

    Column(Sheet sheet, int index) {
        this.sheet = sheet;
        this.index = index;
        this.mark = Suppliers.memoize(() -> sheet.styles()
                .decimal()
                .or(() -> Numbers.mark(sheet.texts(index)))
                .or(sheet::mark));
        this.orders = Suppliers.memoize(() -> sheet.styles()
                .dates()
                .map(Set::of)
                .orElseGet(() -> Dates.orders(
                        sheet.texts(index).flatMap(ITEMS::splitToStream).toList())));
    }

    public String name() {
        return sheet.header().cell(index);
    }

    public String text(Line line) {
        return line.cell(index);
    }

    public boolean isMissing(Line line) {
        return MISSING.contains(text(line).toLowerCase(Locale.ROOT));
    }

    public String where(Line line) {
        return sheet.where(line) + ", column " + name();
    }

    /** Whether most of the cells that have a value are dates. */
    public boolean holdsDates() {
        return mostlyHolds(Dates::isDate);
    }

    /** Whether most of the cells that have a value are numbers, with either decimal mark. */
    boolean holdsNumbers() {
        return mostlyHolds(text -> Stream.of(Styles.Decimal.values())
                .anyMatch(decimal -> Numbers.plain(text, decimal).isPresent()));
    }

    private boolean mostlyHolds(Predicate<String> isOfKind) {
        List<Line> sample = sheet.rows().stream()
                .filter(line -> !isMissing(line))
                .limit(100)
                .toList();
        return 2 * sample.stream().filter(line -> isOfKind.test(text(line))).count() > sample.size();
    }

    /** The cell, or a part of it, as a job would write it if it is a number. */
    public Optional<String> number(Line line, String text) {
        if (line.typed().contains(index)) {
            return Optional.of(text).filter(Value::isNumber);
        }
        Optional<String> byPoint = Numbers.plain(text, Styles.Decimal.POINT);
        Optional<String> byComma = Numbers.plain(text, Styles.Decimal.COMMA);
        if (byPoint.equals(byComma)) {
            return byPoint;
        }
        Styles.Decimal chosen = mark.get()
                .or(() -> Numbers.mark(Stream.of(text)))
                .or(() -> sheet.separator() != ';' && !text.contains(",")
                        ? Optional.of(Styles.Decimal.POINT)
                        : Optional.empty())
                .orElseThrow(() -> new InputException(
                        where(line),
                        "'" + text + "' may be " + byPoint.orElse("") + " or " + byComma.orElse("")
                                + "; say which with --decimal point or --decimal comma"));
        return Optional.of(Numbers.plain(text, chosen)
                .orElseThrow(() -> new InputException(
                        where(line),
                        "'" + text + "' is not a number with a decimal " + Value.nameOf(chosen)
                                + ", as the others are; correct it, or give --decimal")));
    }

    /** The cell, or a part of it, if it is a date. A year of two digits is one of the hundred from {@code firstYear}. */
    public Optional<LocalDate> date(Line line, String text, int firstYear) {
        Optional<LocalDate> dayFirst = Dates.read(text, Styles.DateOrder.DMY, firstYear);
        Optional<LocalDate> monthFirst = Dates.read(text, Styles.DateOrder.MDY, firstYear);
        if (dayFirst.equals(monthFirst)) {
            return dayFirst;
        } else if (orders.get().size() != 1) {
            throw new InputException(
                    where(line),
                    (orders.get().isEmpty()
                                    ? "'" + text
                                            + "' may have the day or the month first, and no date in the column tells"
                                    : "some dates have the day first and others the month")
                            + "; say which with --dates dmy or --dates mdy");
        }
        return orders.get().contains(Styles.DateOrder.DMY) ? dayFirst : monthFirst;
    }

    /** The parts of a cell that lists several values. A comma parts them too, unless it is the decimal mark. */
    public List<String> items(Line line) {
        if (Dates.isDate(text(line))) {
            return List.of(text(line));
        }
        boolean commaIsDecimal = sheet.styles()
                .decimal()
                .or(sheet::mark)
                .filter(Styles.Decimal.COMMA::equals)
                .isPresent();
        return ITEMS.splitToList(commaIsDecimal ? text(line) : text(line).replace(',', ' '));
    }
}
