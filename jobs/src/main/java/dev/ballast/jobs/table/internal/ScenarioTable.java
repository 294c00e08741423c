package dev.ballast.jobs.table.internal;

import static com.google.common.base.Preconditions.checkState;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import com.google.common.base.Strings;
import com.google.common.collect.ImmutableMultiset;
import com.google.common.collect.Maps;
import com.google.common.collect.Multiset;
import dev.ballast.jobs.document.internal.Value;
import dev.ballast.jobs.market.internal.Move;
import dev.ballast.jobs.market.internal.ScenarioGrid;
import dev.ballast.jobs.market.internal.ScenarioNames;
import dev.ballast.refusal.InputException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** A table with a scenario on each row. A column that is neither a label nor a name of the model is refused, since it may be a misspelt move. */
public final class ScenarioTable {
    private static final Set<String> LABELS = Set.of(
            "name",
            "label",
            "date",
            "id",
            "scenario",
            "scenarioname",
            "scenarioid",
            "description",
            "comment",
            "note",
            "notes");
    private static final Pattern HEADER =
            Pattern.compile("(?is)(?<name>.*?)\\s*(?<plus>\\+?)\\s*(?:[(\\[](?<unit>%|bp)s?[)\\]])?");
    private static final Pattern CELL = Pattern.compile("(?is)'?(?<number>.*?)\\s*(?<bp>bps?)?");

    private static final Pattern NO_SCENARIO = Pattern.compile("(?i)(grand |sub)?totals?:?|sum:?|```");

    private ScenarioTable() {}

    public static ScenarioGrid read(Path path, Styles styles, ScenarioNames known, Consumer<String> note) {
        Set<String> names = known.all();
        Predicate<String> isMove =
                header -> names.stream().anyMatch(parts(HEADER, header).group("name")::equalsIgnoreCase);
        Predicate<String> isLabel = header -> LABELS.contains(Sheet.key(header)) && !isMove.test(header);
        Sheet sheet = Sheet.read(
                path,
                styles,
                new Sheet.Wanted(isMove.or(isLabel), row -> row.stream().anyMatch(isMove)));
        List<Line> rows = scenarioRows(sheet, note);
        List<Column> labels = new ArrayList<>();
        Map<String, List<Move>> moves = new LinkedHashMap<>();
        for (Column column : sheet.columnsKept()) {
            // A data frame's index has no header.
            if (isLabel.test(column.name())
                    || (column.name().isEmpty() && sheet.allColumns().indexOf(column) == 0)) {
                labels.add(column);
            } else if (!column.name().isEmpty()
                    || rows.stream().anyMatch(line -> !column.text(line).isEmpty())) {
                Matcher header = parts(HEADER, column.name());
                String where = column.where(sheet.header());
                String name = InputException.locating(
                        where, () -> known.resolve(header.group("name"), where, moves.keySet()));
                if (moves.containsKey(name)) {
                    throw new InputException(where, "--scenarios has " + name + " twice; keep one column");
                }
                String unit = Strings.nullToEmpty(header.group("unit")).toLowerCase(Locale.ROOT);
                rows.forEach(sheet::checkWidth);
                List<Value> cells =
                        rows.stream().map(line -> cell(column, line, unit)).toList();
                moves.put(
                        name,
                        ScenarioGrid.column(
                                known.model(), name, !header.group("plus").isEmpty(), cells));
            }
        }
        if (moves.isEmpty() || rows.isEmpty()) {
            throw new InputException(
                    sheet.where(sheet.header()),
                    "the table has no scenario; it needs a row for each, under some of " + String.join(", ", names));
        }
        sheet.notes().forEach(note);
        List<String> named = labels(rows, labels);
        return new ScenarioGrid(
                List.copyOf(moves.keySet()),
                IntStream.range(0, named.size())
                        .mapToObj(row -> ScenarioGrid.point(
                                named.get(row),
                                Maps.toMap(
                                        moves.keySet(),
                                        name -> requireNonNull(moves.get(name)).get(row)),
                                known.model()))
                        .toList());
    }

    /** Leaves out a spreadsheet's row of totals, which would pass for an extreme scenario, and a code fence. */
    private static List<Line> scenarioRows(Sheet sheet, Consumer<String> note) {
        List<Line> rows = new ArrayList<>();
        for (Line line : sheet.rows()) {
            if (line.cells().stream().anyMatch(NO_SCENARIO.asMatchPredicate())) {
                note.accept("The row at " + sheet.where(line) + " is no scenario, and is left out.");
            } else {
                rows.add(line);
            }
        }
        return rows;
    }

    /** Both patterns match any text. */
    private static Matcher parts(Pattern pattern, String text) {
        Matcher parts = pattern.matcher(text);
        checkState(parts.matches());
        return parts;
    }

    /** The cell as --scenario would have it. A number without a unit of its own takes the header's. */
    private static Value cell(Column column, Line line, String unit) {
        Value written = Value.of("the cell", column.where(line), column.text(line));
        if (written.isBlank()) {
            return written;
        }
        Matcher parts = parts(CELL, written.text());
        boolean isInPoints = parts.group("bp") != null;
        String number = column.number(line, parts.group("number"))
                .or(() -> Optional.of(parts.group("number")).filter(Value::isNumber))
                .filter(text -> !(isInPoints && text.endsWith("%")))
                .filter(text -> Double.isFinite(Double.parseDouble(text.replace("%", ""))))
                .orElseThrow(
                        () -> written.mustBe("a value or a move, such as 0.25, +1% or -50bp, or blank for no move"));
        String sign = parts.group("number").startsWith("+") && !number.startsWith("+") ? "+" : "";
        return Value.of(
                written.name(),
                written.where(),
                sign + number + (isInPoints ? "bp" : number.endsWith("%") ? "" : unit));
    }

    /** Results name their columns by these, so a row without a label of its own goes by its line. */
    private static List<String> labels(List<Line> rows, List<Column> columns) {
        List<String> written = rows.stream()
                .map(line -> columns.stream()
                        .map(column -> column.text(line))
                        .filter(text -> !text.isEmpty())
                        .collect(joining(" ")))
                .toList();
        Multiset<String> counts = ImmutableMultiset.copyOf(written);
        return IntStream.range(0, rows.size())
                .mapToObj(row -> {
                    String label = written.get(row);
                    String line = "line " + rows.get(row).number();
                    return label.isEmpty() ? line : counts.count(label) > 1 ? label + ", " + line : label;
                })
                .toList();
    }
}
