package dev.ballast.jobs.table.internal;

import com.google.common.base.Ascii;
import com.google.common.base.CharMatcher;
import com.google.common.base.Suppliers;
import com.google.common.collect.Iterables;
import com.google.common.collect.Maps;
import dev.ballast.formula.internal.Spelling;
import dev.ballast.jobs.date.internal.Dates;
import dev.ballast.jobs.document.internal.TextFiles;
import dev.ballast.jobs.document.internal.Value;
import dev.ballast.refusal.InputException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A table under its header. Rows above the header are titles. */
public final class Sheet {
    private static final CharMatcher SPACING = CharMatcher.whitespace().or(CharMatcher.anyOf("_-"));
    private static final int MOST_MEGABYTES = 16;
    private static final int ROWS_SEARCHED = 200;
    private static final int MOST_LISTED = 600;

    private final String file;
    private final Styles styles;
    private final char separator;
    private final Wanted wanted;
    private final Line labels;
    private final Map<Integer, Mapping> mapped;
    private final Line header;
    private final List<Line> rows;
    private final List<Line> titles;
    private final List<Column> columns;
    private final Supplier<Captions> captions = Suppliers.memoize(() -> new Captions(this, around()));
    private final List<String> notes = new ArrayList<>();
    private final Supplier<Optional<Styles.Decimal>> mark;

    /**
     * The columns that a reader looks for.
     *
     * @param isName whether a cell names one of them
     * @param isEnough whether a row's cells name all that the reader needs
     * @param fieldOf what a name gives. A mapping must name a field, and its column displaces others that give the same.
     */
    record Wanted(
            Predicate<String> isName, Predicate<List<String>> isEnough, Function<String, Optional<String>> fieldOf) {
        Wanted(Predicate<String> isName, Predicate<List<String>> isEnough) {
            this(isName, isEnough, name -> Optional.of(name).filter(isName).map(Sheet::key));
        }

        /** As it looks to a file whose columns go by the user's names. */
        private Wanted through(List<Mapping> mappings) {
            UnaryOperator<String> rename = name -> mappings.stream()
                    .filter(mapping -> mapping.names(name))
                    .map(Mapping::field)
                    .findFirst()
                    .orElse(name);
            return new Wanted(
                    name -> isName.test(name) || mappings.stream().anyMatch(mapping -> mapping.names(name)),
                    names -> isEnough.test(names.stream().map(rename).toList()),
                    fieldOf);
        }
    }

    private Sheet(String file, Styles styles, char separator, List<Line> lines, Wanted wanted, List<Mapping> offers) {
        if (lines.isEmpty()) {
            throw new InputException(file, "the table is empty");
        }
        this.file = file;
        this.styles = styles;
        this.separator = separator;
        this.wanted = wanted;
        this.labels = headerOf(lines, wanted.isName());
        this.mapped = styles.mappings().match(offers, labels.cells(), where(labels));
        List<String> names = new ArrayList<>(labels.cells());
        Maps.filterKeys(mapped, index -> index != Mapping.GRID)
                .forEach((index, mapping) -> names.set(index, mapping.field()));
        this.header = new Line(labels.number(), List.copyOf(names), labels.typed());
        // Joined downloads repeat their header.
        List<Line> below = lines.stream()
                .filter(line -> line.number() > header.number() && !line.cells().equals(labels.cells()))
                .toList();
        List<Line> units = below.stream()
                .takeWhile(line -> Captions.isRowOfUnits(line, labels))
                .toList();
        this.rows = below.subList(units.size(), below.size());
        this.titles = Stream.concat(lines.stream().filter(line -> line.number() < header.number()), units.stream())
                .toList();
        this.columns = IntStream.range(0, header.cells().size())
                .mapToObj(index -> new Column(this, index))
                .toList();
        if (!lines.contains(labels)) {
            notes.add("The table has no header, so its columns go by their numbers, from 1.");
        }
        columns.stream()
                .filter(this::isDisplaced)
                .forEach(column -> notes.add(
                        "The column '" + column.label() + "' is not read, since another is mapped in its place."));
        this.mark = Suppliers.memoize(
                () -> Numbers.mark(IntStream.range(0, columns.size()).boxed().flatMap(this::texts)));
    }

    /** Reads a file. Its separator and its header are those that show the most wanted names; its sheet is the first with enough. */
    static Sheet read(Path path, Styles styles, Wanted own) {
        List<Mapping> offers = styles.mappings().offer(styles.kind(), path, own.fieldOf());
        Wanted wanted = own.through(offers);
        Predicate<String> isWanted = wanted.isName();
        String file = path.toString();
        byte[] bytes = TextFiles.bytes(path, MOST_MEGABYTES);
        if (Workbooks.isWorkbook(bytes, file)) {
            return ofWorkbook(file, Workbooks.sheets(bytes, file), styles, wanted, offers);
        }
        Optional<Charset> known = TextFiles.unicodeOf(bytes).or(styles::encoding);
        Delimited text = new Delimited(file, TextFiles.decode(bytes, known.orElse(TextFiles.WESTERN), file));
        Map<Character, List<Line>> heads =
                Maps.toMap(Delimited.SEPARATORS, separator -> text.head(separator, ROWS_SEARCHED));
        char separator = Collections.max(heads.entrySet(), Map.Entry.comparingByValue(likeness(isWanted)))
                .getKey();
        Sheet sheet = new Sheet(file, styles, separator, text.all(separator), wanted, offers);
        if (known.isEmpty()) {
            sheet.notes.add(
                    "The table is not valid Unicode, and is read as windows-1252. If its text looks wrong, give --encoding.");
        }
        return sheet;
    }

    private static Sheet ofWorkbook(
            String file, Map<String, List<Line>> sheets, Styles styles, Wanted wanted, List<Mapping> offers) {
        Predicate<String> isWanted = wanted.isName();
        String name = styles.sheet()
                .map(given -> Value.of("--sheet", file, given).oneOf(sheets.keySet()))
                .or(() -> sheets.entrySet().stream()
                        .filter(each -> each.getValue().stream()
                                .limit(ROWS_SEARCHED)
                                .map(Line::cells)
                                .anyMatch(wanted.isEnough()))
                        .map(Map.Entry::getKey)
                        .findFirst())
                .or(() -> sheets.entrySet().stream()
                        .max(Map.Entry.comparingByValue(Comparator.comparingLong(lines -> mostWanted(lines, isWanted))))
                        .map(Map.Entry::getKey))
                .orElse("");
        Sheet sheet = new Sheet(file, styles, '\t', sheets.getOrDefault(name, List.of()), wanted, offers);
        if (styles.sheet().isEmpty()
                && sheets.values().stream().filter(lines -> !lines.isEmpty()).count() > 1) {
            sheet.notes.add("Only the sheet '" + name + "' of " + file + " is read; --sheet picks another.");
        }
        return sheet;
    }

    private static Comparator<List<Line>> likeness(Predicate<String> isWanted) {
        return Comparator.<List<Line>>comparingLong(lines -> mostWanted(lines, isWanted))
                .thenComparingLong(lines ->
                        lines.stream().filter(line -> line.cells().size() > 1).count());
    }

    private static long mostWanted(List<Line> lines, Predicate<String> isWanted) {
        return lines.stream()
                .limit(ROWS_SEARCHED)
                .mapToLong(line -> wanted(line, isWanted))
                .max()
                .orElse(0);
    }

    private static long wanted(Line line, Predicate<String> isWanted) {
        // A title may be a column's name, but it stands alone in the first cell.
        return line.filled() < 2 && !line.cell(0).isEmpty()
                ? 0
                : line.cells().stream()
                        .filter(cell -> !cell.isEmpty())
                        .filter(isWanted)
                        .count();
    }

    /** With no wanted name anywhere, the row above the first date, or else the first wide one. If no row is above, columns go by number. */
    private static Line headerOf(List<Line> lines, Predicate<String> isWanted) {
        List<Line> wide = lines.stream()
                .limit(ROWS_SEARCHED)
                .filter(line -> line.filled() > 1)
                .toList();
        if (mostWanted(lines, isWanted) > 0) {
            return Collections.max(
                    lines.stream().limit(ROWS_SEARCHED).toList(),
                    Comparator.comparingLong(line -> wanted(line, isWanted)));
        }
        int dated = Iterables.indexOf(
                wide,
                line -> line.cells().stream().anyMatch(Dates::isDate)
                        || Dates.ofNumber(line.cell(0)).isPresent());
        if (dated == 0) {
            int width =
                    wide.stream().mapToInt(line -> line.cells().size()).max().orElseThrow();
            return new Line(
                    wide.get(0).number() - 1,
                    IntStream.rangeClosed(1, width).mapToObj(Integer::toString).toList(),
                    Set.of());
        }
        return wide.isEmpty() ? lines.get(0) : wide.get(Math.max(0, dated - 1));
    }

    /** A name without its letter case, spaces, hyphens and underscores. */
    public static String key(String name) {
        return SPACING.removeFrom(name).toLowerCase(Locale.ROOT);
    }

    public List<Line> rows() {
        return rows;
    }

    /** The rows above the header, and any of units under it. */
    List<Line> titles() {
        return titles;
    }

    /** The {@link #titles}, and the footnotes: rows with nothing but words. */
    List<Line> around() {
        Stream<Line> footnotes = rows.stream()
                .filter(line -> line.filled() == 1 || line.cell(0).matches("(?i)(units?|notes?):?"))
                .filter(line -> String.join("", line.cells()).matches("(?s)\\D.{3,}"))
                .limit(ROWS_SEARCHED);
        return Stream.concat(titles.stream(), footnotes).toList();
    }

    Captions captions() {
        return captions.get();
    }

    Optional<String> fieldOf(String name) {
        return wanted.fieldOf().apply(name);
    }

    boolean isSeries() {
        return fieldOf("date").equals(Optional.of("date")) && fieldOf("value").isPresent();
    }

    /** Those that have a name. */
    public List<Column> columns() {
        return columns.stream().filter(column -> !column.name().isEmpty()).toList();
    }

    /** The {@link #columnsKept}, with a note on any name to ignore that is not here. */
    List<Column> columnsToRead() {
        List<String> names = columns().stream().map(Column::label).toList();
        for (String name : styles.ignored()) {
            if (names.stream().noneMatch(other -> key(other).equals(key(name)))) {
                notes.add("--ignore-column is '" + name + "', which is not a column; " + Spelling.suggest(name, names)
                        + ".");
            }
        }
        return columnsKept();
    }

    /** All but those that the user has said to ignore, or has mapped another in place of. */
    List<Column> columnsKept() {
        List<String> ignored = styles.ignored().stream().map(Sheet::key).toList();
        return columns.stream()
                .filter(column -> column.isMapped() || !(ignored.contains(key(column.label())) || isDisplaced(column)))
                .toList();
    }

    private boolean isDisplaced(Column column) {
        return !column.isMapped()
                && mapped.values().stream()
                        .map(mapping -> wanted.fieldOf().apply(mapping.field()))
                        .anyMatch(field -> field.equals(wanted.fieldOf().apply(column.name())));
    }

    Optional<Mapping> mapping(int column) {
        return Optional.ofNullable(mapped.get(column));
    }

    String label(int column) {
        return labels.cell(column);
    }

    /** The complaint that no column gives a field, with the columns that there are and the mapping to try. */
    InputException missing(String field) {
        return missing("the table needs a column '" + field + "'", field);
    }

    /** Likewise, for a need that takes more words. */
    InputException missing(String need, String field) {
        String guess = columns().stream()
                .filter(column -> wanted.fieldOf().apply(column.name()).isEmpty())
                .map(Column::label)
                .filter(label -> key(label).contains(key(field)))
                .findFirst()
                .orElse("COLUMN");
        String found = columns().stream().map(Column::label).collect(Collectors.joining(", "));
        return new InputException(
                where(header),
                need + "; its header has " + Ascii.truncate(found, MOST_LISTED, "...") + ". If one of them is the "
                        + field + ", give --map '" + field + "=" + guess + "', with any unit after a colon"
                        + styles.mappings()
                                .firstMiss()
                                .map(miss -> ". So far " + miss)
                                .orElse(""));
    }

    /** Those without a name, too: a data frame's dates have none. */
    public List<Column> allColumns() {
        return columns;
    }

    public Column column(String name, String option) {
        List<Column> found = columns().stream()
                .filter(column -> !isDisplaced(column))
                .filter(column -> key(column.name()).equals(key(name))
                        || key(column.label()).equals(key(name)))
                .toList();
        if (found.size() != 1) {
            List<String> names = columns().stream().map(Column::name).toList();
            throw new InputException(
                    where(header),
                    option + " is '" + name + "', "
                            + (found.isEmpty()
                                    ? "which is not a column; " + Spelling.suggest(name, names)
                                    : "and several columns have that name; rename the others"));
        }
        return found.get(0);
    }

    /** Refuses a row that has spilt past the header, as one does when a value holds the separator without quotes. */
    public void checkWidth(Line line) {
        int width = columns.indexOf(columns().get(columns().size() - 1)) + 1;
        if (line.cells().stream().skip(width).anyMatch(cell -> !cell.isEmpty())) {
            throw new InputException(
                    where(line),
                    "the row has more cells than the header's " + width
                            + "; put quotes around a value that holds the separator, or give the column a name");
        }
    }

    public String where(Line line) {
        return file + ":" + Math.max(1, line.number());
    }

    public Line header() {
        return header;
    }

    /** What a reader should know of how the table was read. Readers of its rows add to it. */
    public List<String> notes() {
        return notes;
    }

    Styles styles() {
        return styles;
    }

    char separator() {
        return separator;
    }

    Optional<Styles.Decimal> mark() {
        return mark.get();
    }

    Stream<String> texts(int column) {
        return rows.stream().filter(line -> !line.typed().contains(column)).map(line -> line.cell(column));
    }
}
