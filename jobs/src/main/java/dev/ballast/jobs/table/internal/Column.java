package dev.ballast.jobs.table.internal;

import com.google.common.base.Splitter;
import com.google.common.base.Strings;
import com.google.common.base.Suppliers;
import dev.ballast.jobs.date.internal.Dates;
import dev.ballast.jobs.date.internal.Timeline;
import dev.ballast.jobs.document.internal.Value;
import dev.ballast.refusal.InputException;
import java.time.LocalDate;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A column, whose decimal mark and order of day and month are decided once for all its cells. */
public final class Column {
    private static final Set<String> MISSING =
            Set.of("", ".", "..", "-", "--", "–", "—", "nd", "na", "n/a", "n.a.", "null", "nan", "none");

    static final String NEVER_COMPUTED = "a formula that was never calculated";

    /** Stands before the power of ten in a workbook's number whose format shows it in thousands or the like. */
    static final String SCALED = "E+";

    /** What spreadsheets and terminals show for a value that they could not find or compute. */
    private static final Pattern ERROR = Pattern.compile("(?i)#(n/?a|nv)( .*)?|#\\p{L}[\\p{L}/0_]*[!?]|#{2,}|Err:\\d+");

    private static final Pattern AMOUNT =
            Pattern.compile("(?i)(?:(?<before>[a-z]{3}) ?)?(?<digits>[^a-z]{1,60}?(?:e[+-]?\\d+)?) ?(?<multiple>"
                    + Value.MULTIPLES + ")?(?<bracket>\\)?)(?: ?(?<after>[a-z]{3}))?");
    private static final Splitter ITEMS =
            Splitter.onPattern("[;|=\\s\\[\\]{}]+|[,:] ").omitEmptyStrings();

    private final Sheet sheet;
    private final int index;
    private final Supplier<Optional<Styles.Decimal>> mark;
    private final Supplier<Set<Dates.Order>> orders;
    private final Supplier<Heading> heading = Suppliers.memoize(this::readHeading);
    private final Supplier<Set<Boolean>> directions;
    private final Supplier<Boolean> holdsNumbers = Suppliers.memoize(this::mostlyHoldsNumbers);
    private final Supplier<Measure> measure = Suppliers.memoize(this::readMeasure);
    private final Map<Measure, Optional<Unit>> units = new EnumMap<>(Measure.class);

    Column(Sheet sheet, int index) {
        this.sheet = sheet;
        this.index = index;
        this.directions = Suppliers.memoize(() -> sheet.rows().stream()
                .filter(line -> !isMissing(line))
                .map(line -> Sizes.isDirection(text(line)))
                .collect(Collectors.toSet()));
        this.mark = Suppliers.memoize(() -> sheet.styles()
                .decimal()
                .or(() -> Numbers.mark(sheet.texts(index)))
                .or(sheet::mark));
        this.orders = Suppliers.memoize(() -> sheet.styles()
                .dates()
                .map(Set::of)
                .orElseGet(() -> Dates.orders(sheet.texts(index)
                        .flatMap(text -> Dates.isDate(text) ? Stream.of(text) : ITEMS.splitToStream(text))
                        .toList())));
    }

    /** The field that the user has mapped it to, or else its {@link #label}. */
    public String name() {
        return sheet.header().cell(index);
    }

    /** Its header, as the file has it. */
    public String label() {
        return sheet.label(index);
    }

    boolean isMapped() {
        return sheet.mapping(index).isPresent();
    }

    /** The unit that the user has given it. */
    Optional<Unit> statedUnit() {
        return sheet.mapping(isOfGrid() && !isMapped() ? Mapping.GRID : index).flatMap(Mapping::unit);
    }

    /** Whether its header is a strike or a maturity, and so says nothing of its cells. */
    private boolean isOfGrid() {
        return Mapping.isOfGrid(label()) && !sheet.isSeries();
    }

    Measure measure() {
        return measure.get();
    }

    private Measure readMeasure() {
        if (isOfGrid() && !isMapped()) {
            return sheet.fieldOf("volatility").isPresent() ? Measure.VOLATILITY : Measure.RATE;
        }
        Measure byName = Measure.of(name());
        Measure byField = Measure.of(sheet.fieldOf(name()).orElse(""));
        return byField != Measure.LEVEL || name().matches("(?i)(strike|exercise ?price).*") ? byField : byName;
    }

    /** The unit in its header. A series' name is free text, in which a last letter is no multiple. */
    Optional<Unit> unitInHeader(Measure kind) {
        return (kind == Measure.SERIES ? Optional.<Unit>empty() : heading().unit())
                .or(() -> Mention.in(isOfGrid() ? "" : label()).stream()
                        .filter(mention -> !mention.isUnclear())
                        .map(Mention::unit)
                        .filter(kind::allows)
                        .findFirst());
    }

    /** That of its plain numbers: by the user's word, or else by its header and the text around the table. */
    Optional<Unit> unit(Measure kind) {
        return units.computeIfAbsent(
                kind,
                any -> statedUnit().or(() -> {
                    Optional<Unit> inHeader = unitInHeader(kind);
                    Optional<Unit> unit = sheet.captions().unit(this, kind, inHeader);
                    if (!unit.equals(inHeader) && kind != Measure.SERIES && !isOfGrid()) {
                        sheet.notes()
                                .add("The column '" + label() + "' is read in "
                                        + unit.orElseThrow().word() + ", as the table says.");
                    }
                    return unit;
                }));
    }

    /** The cure for a doubt about its unit. */
    String howToState(String unit, Measure kind) {
        String field = sheet.fieldOf(name()).isPresent() ? name() : kind == Measure.SERIES ? "value" : "notional";
        String mapping = isOfGrid()
                ? (kind == Measure.RATE ? "rate" : "volatility") + "=*"
                : field + "=" + label().replaceAll("\\s+", " ");
        return "give --map '" + mapping + ":" + unit + "' if it does, or --map '" + mapping
                + ":1' if the numbers stand as they are";
    }

    /** A part of a cell, as a job would write it, with the column's unit applied unless it has its own. */
    String inUnit(Line line, String plain, Measure kind) {
        if (!Value.isNumber(plain)) {
            return plain;
        } else if (!isScaled(line)) {
            return unit(kind).orElse(Unit.ONE).apply(plain);
        }
        Unit shown =
                Unit.ofPower(Integer.parseInt(text(line).substring(text(line).indexOf(SCALED) + SCALED.length())));
        if (statedUnit().isEmpty() && !unit(kind).orElse(shown).equals(shown)) {
            throw new InputException(
                    where(line),
                    "the cell's format shows it in " + shown.word()
                            + ", and the table names another unit, which may apply too; "
                            + howToState(unit(kind).orElse(shown).word(), kind));
        }
        return statedUnit()
                .filter(stated -> !stated.equals(shown))
                .orElse(Unit.ONE)
                .apply(plain);
    }

    /** One of the {@link #items}, as a job would write it. A list holds times, or dates with their values. */
    String item(Line line, String text) {
        String plain = plain(line, text);
        boolean isValue = sheet.fieldOf(name()).equals(Optional.of("past_fixings"));
        boolean isCountOrDate = text.equals(text(line)) || Dates.ofNumber(plain).isPresent();
        return isCountOrDate ? plain : inUnit(line, plain, isValue ? Measure.LEVEL : Measure.TIME);
    }

    boolean isScaled(Line line) {
        return line.typed().contains(index) && text(line).contains(SCALED);
    }

    private Heading readHeading() {
        return new Heading(
                Heading.of(name()).key(),
                statedUnit().or(() -> Heading.of(label()).unit().filter(any -> !isOfGrid())));
    }

    public String text(Line line) {
        return line.cell(index);
    }

    public boolean isMissing(Line line) {
        return MISSING.contains(text(line).toLowerCase(Locale.ROOT))
                || ERROR.matcher(text(line)).matches();
    }

    /** Whether the cell should have had a value, which its spreadsheet did not find. */
    boolean isError(Line line) {
        return text(line).equals(NEVER_COMPUTED) || ERROR.matcher(text(line)).matches();
    }

    Heading heading() {
        return heading.get();
    }

    boolean hasDirections() {
        return directions.get().contains(true);
    }

    boolean hasOnlyDirections() {
        return !directions.get().contains(false);
    }

    /** The cell, or a part of it, as a job would write it. */
    String plain(Line line, String text) {
        return date(line, text, Timeline.FIRST_YEAR)
                .map(LocalDate::toString)
                .or(() -> number(line, text))
                .orElse(text);
    }

    /** The cell as a job would write it, with the column's unit applied. */
    Value value(String field, Line line) {
        return Value.of(field, where(line), inUnit(line, plain(line, text(line)), measure()));
    }

    /** The cell as a job would write it, if it is a sum of money such as {@code USD 2,5m}. */
    String amount(Line line) {
        Matcher parts = AMOUNT.matcher(text(line));
        if (!parts.matches()
                || !Stream.of(parts.group("before"), parts.group("after"))
                        .filter(Objects::nonNull)
                        .allMatch(Heading::isCurrency)) {
            return text(line);
        }
        String multiple = Strings.nullToEmpty(parts.group("multiple"));
        return number(line, parts.group("digits") + parts.group("bracket"))
                .map(digits -> inUnit(line, digits + multiple, Measure.AMOUNT))
                .orElse(text(line));
    }

    public String where(Line line) {
        return sheet.where(line) + ", column " + label();
    }

    /** Whether most of the cells that have a value are dates. */
    public boolean holdsDates() {
        return mostlyHolds(Dates::isDate);
    }

    boolean holdsDatesAsNumbers() {
        return mostlyHolds(text -> Dates.ofNumber(text).isPresent());
    }

    /** Whether most of the cells that have a value are numbers, with either decimal mark. */
    boolean holdsNumbers() {
        return holdsNumbers.get();
    }

    private boolean mostlyHoldsNumbers() {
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
            return Optional.of(text).filter(typed -> Value.isNumber(typed.replace("%", "")));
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
        return Dates.read(text, firstYear, orders, where(line));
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
