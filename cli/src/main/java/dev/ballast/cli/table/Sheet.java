package dev.ballast.cli.table;

import com.google.common.base.CharMatcher;
import com.google.common.base.Suppliers;
import com.google.common.collect.Iterables;
import com.google.common.collect.Maps;
import dev.ballast.cli.input.Dates;
import dev.ballast.cli.input.InputException;
import dev.ballast.cli.input.TextFiles;
import dev.ballast.cli.input.Value;
import dev.ballast.formula.internal.Spelling;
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
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A table under its header. Rows above the header are titles. */
public final class Sheet {
    private static final int MOST_MEGABYTES = 16;
    private static final int ROWS_SEARCHED = 200;

    private final String file;
    private final Styles styles;
    private final char separator;
    private final Line header;
    private final List<Line> rows;
    private final List<Column> columns;
    private final List<String> notes = new ArrayList<>();
    private final Supplier<Optional<Styles.Decimal>> mark;

    /**
     * The columns that a reader looks for.
     *
     * @param isName whether a cell names one of them
     * @param isEnough whether a row's cells name all that the reader needs
     */
    record Wanted(Predicate<String> isName, Predicate<List<String>> isEnough) {}

    private Sheet(String file, Styles styles, char separator, List<Line> lines, Predicate<String> isWanted) {
        if (lines.isEmpty()) {
            throw new InputException(file, "the table is empty");
        }
        this.file = file;
        this.styles = styles;
        this.separator = separator;
        this.header = headerOf(lines, isWanted);
        // Joined downloads repeat their header.
        this.rows = lines.stream()
                .filter(line -> line.number() > header.number() && !line.cells().equals(header.cells()))
                .toList();
        this.columns = IntStream.range(0, header.cells().size())
                .mapToObj(index -> new Column(this, index))
                .toList();
        if (!lines.contains(header)) {
            notes.add("The table has no header, so its columns go by their numbers, from 1.");
        }
        this.mark = Suppliers.memoize(
                () -> Numbers.mark(IntStream.range(0, columns.size()).boxed().flatMap(this::texts)));
    }

    /** Reads a file. Its separator and its header are those that show the most wanted names; its sheet is the first with enough. */
    static Sheet read(Path path, Styles styles, Wanted wanted) {
        Predicate<String> isWanted = wanted.isName();
        String file = path.toString();
        byte[] bytes = TextFiles.bytes(path, MOST_MEGABYTES);
        if (Workbooks.isWorkbook(bytes, file)) {
            return ofWorkbook(file, Workbooks.sheets(bytes, file), styles, wanted);
        }
        Optional<Charset> known = TextFiles.unicodeOf(bytes).or(styles::encoding);
        Delimited text = new Delimited(file, TextFiles.decode(bytes, known.orElse(TextFiles.WESTERN), file));
        Map<Character, List<Line>> heads =
                Maps.toMap(Delimited.SEPARATORS, separator -> text.head(separator, ROWS_SEARCHED));
        char separator = Collections.max(heads.entrySet(), Map.Entry.comparingByValue(likeness(isWanted)))
                .getKey();
        Sheet sheet = new Sheet(file, styles, separator, text.all(separator), isWanted);
        if (known.isEmpty()) {
            sheet.notes.add(
                    "The table is not valid Unicode, and is read as windows-1252. If its text looks wrong, give --encoding.");
        }
        return sheet;
    }

    private static Sheet ofWorkbook(String file, Map<String, List<Line>> sheets, Styles styles, Wanted wanted) {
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
        Sheet sheet = new Sheet(file, styles, '\t', sheets.getOrDefault(name, List.of()), isWanted);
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
        return CharMatcher.whitespace()
                .or(CharMatcher.anyOf("_-"))
                .removeFrom(name)
                .toLowerCase(Locale.ROOT);
    }

    public List<Line> rows() {
        return rows;
    }

    /** Those that have a name. */
    public List<Column> columns() {
        return columns.stream().filter(column -> !column.name().isEmpty()).toList();
    }

    /** The {@link #columnsKept}, with a note on any name to ignore that is not here. */
    List<Column> columnsToRead() {
        List<String> names = columns().stream().map(Column::name).toList();
        for (String name : styles.ignored()) {
            if (names.stream().noneMatch(other -> key(other).equals(key(name)))) {
                notes.add("--ignore-column is '" + name + "', which is not a column; " + Spelling.suggest(name, names)
                        + ".");
            }
        }
        return columnsKept();
    }

    /** All but those that the user has said to ignore. */
    List<Column> columnsKept() {
        List<String> ignored = styles.ignored().stream().map(Sheet::key).toList();
        return columns.stream()
                .filter(column -> !ignored.contains(key(column.name())))
                .toList();
    }

    /** Those without a name, too: a data frame's dates have none. */
    public List<Column> allColumns() {
        return columns;
    }

    public Column column(String name, String option) {
        List<Column> found = columns().stream()
                .filter(column -> key(column.name()).equals(key(name)))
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
