package dev.ballast.jobs.table.internal;

import static java.util.stream.Collectors.joining;

import dev.ballast.calibration.Observation;
import dev.ballast.jobs.date.internal.Dates;
import dev.ballast.jobs.document.internal.Counts;
import dev.ballast.refusal.InputException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Dated values from a table, oldest first.
 *
 * @param scales by which each column's numbers were multiplied
 * @param skipped the rows between the dates asked for that lack a value
 */
public record Series(
        List<String> names, List<Double> scales, List<Observation> observations, int skipped, List<String> notes) {
    private static final int FIRST_YEAR = 1950;
    private static final Pattern NOW = Pattern.compile("(?i)today|now|latest|last|current|live");
    private static final Pattern MONTH = Pattern.compile("(\\d{4})[-M](\\d\\d)");
    private static final Set<String> DATE_NAMES =
            Set.of("date", "timeperiod", "observationdate", "day", "month", "datum");

    /** Which part of a table to take. With no names, its only column of numbers. */
    public record Request(List<String> names, Optional<String> dateColumn, LocalDate from, LocalDate to, Scale scale) {
        public Request(List<String> names, Optional<String> dateColumn, LocalDate from, LocalDate to, double scale) {
            this(names, dateColumn, from, to, scale == 1 ? Scale.OF_TABLE : Scale.given(scale));
        }
    }

    public static Series read(Path path, Styles styles, Request request) {
        Sheet sheet = sheet(path, styles, request.names());
        Column dates = request.dateColumn()
                .map(name -> sheet.column(name, "--date-column"))
                .orElseGet(() -> dateColumn(sheet));
        List<Column> columns = request.names().isEmpty()
                ? onlyValues(sheet, dates)
                : request.names().stream()
                        .map(name -> sheet.column(name, "--column"))
                        .toList();
        SortedMap<LocalDate, Observation> byDate = new TreeMap<>();
        List<Integer> undated = new ArrayList<>();
        int skipped = 0;
        int repeated = 0;
        for (Line line : sheet.rows()) {
            Optional<LocalDate> date = date(dates, line);
            boolean isMissing = columns.stream().anyMatch(column -> column.isMissing(line));
            if (date.isEmpty()) {
                // Units under the header, and notes under the table, are no data. A value beside a broken date is.
                if (!isMissing
                        && (dates.text(line).isEmpty()
                                || dates.isError(line)
                                || NOW.matcher(dates.text(line)).matches()
                                || Character.isDigit(dates.text(line).charAt(0)))
                        && columns.get(0)
                                .number(line, columns.get(0).text(line))
                                .isPresent()) {
                    throw new InputException(
                            dates.where(line),
                            "'" + dates.text(line)
                                    + "' is not a date, such as 2026-06-30, 06/30/2026, 30.06.2026 or 30-Jun-2026");
                }
                undated.add(line.number());
            } else if (!date.get().isBefore(request.from()) && !date.get().isAfter(request.to())) {
                sheet.checkWidth(line);
                skipped += isMissing ? 1 : 0;
                repeated += !isMissing
                                && isRepeat(
                                        byDate,
                                        new Observation(
                                                date.get(),
                                                columns.stream()
                                                        .map(column ->
                                                                request.scale().value(column, line))
                                                        .toList()),
                                        sheet.where(line))
                        ? 1
                        : 0;
            }
        }
        if (!undated.isEmpty()) {
            sheet.notes()
                    .add(Counts.of(undated.size(), "row has no date and is", "rows have no date and are")
                            + " not read, the first on line " + undated.get(0) + ".");
        }
        if (repeated > 0) {
            sheet.notes()
                    .add(Counts.of(repeated, "row repeats", "rows repeat")
                            + " an earlier date and value, which count once.");
        }
        return new Series(
                columns.stream().map(Column::label).toList(),
                columns.stream()
                        .map(column -> request.scale().report(column, sheet))
                        .toList(),
                List.copyOf(byDate.values()),
                skipped,
                sheet.notes());
    }

    private static Sheet sheet(Path path, Styles styles, List<String> columns) {
        Set<String> wanted = columns.stream().map(Sheet::key).collect(Collectors.toSet());
        Predicate<String> isName = name -> (wanted.isEmpty() ? DATE_NAMES : wanted).contains(Sheet.key(name));
        return Sheet.read(
                path,
                styles,
                new Sheet.Wanted(
                        isName,
                        names -> names.size() > 1
                                && names.stream().filter(isName).count() >= Math.max(1, wanted.size()),
                        name -> field(name, wanted)));
    }

    /** A series has a date, and a value or the columns that are asked for by name. */
    static Optional<String> field(String name, Set<String> wanted) {
        String key = Sheet.key(name);
        return DATE_NAMES.contains(key)
                ? Optional.of("date")
                : Optional.of(key).filter(any -> wanted.contains(key) || key.equals("value"));
    }

    private static boolean isRepeat(Map<LocalDate, Observation> byDate, Observation observation, String where) {
        Observation earlier = byDate.put(observation.date(), observation);
        if (earlier != null && !earlier.equals(observation)) {
            throw new InputException(
                    where,
                    observation.date() + " has " + observation.values() + " here and " + earlier.values()
                            + " above; keep one");
        }
        return earlier != null;
    }

    private static Optional<LocalDate> date(Column column, Line line) {
        Matcher month = MONTH.matcher(column.text(line));
        String text = month.matches() ? month.replaceFirst("$1-$2-01") : column.text(line);
        return Dates.ofNumber(text).or(() -> column.date(line, text, FIRST_YEAR));
    }

    private static Column dateColumn(Sheet sheet) {
        return sheet.columnsKept().stream()
                .filter(column -> DATE_NAMES.contains(Sheet.key(column.name())))
                .min(Comparator.comparing(column -> !column.holdsDates()))
                .filter(column -> column.isMapped()
                        || column.holdsDates()
                        || sheet.allColumns().stream().noneMatch(Column::holdsDates))
                .or(() -> sheet.allColumns().stream().filter(Column::holdsDates).findFirst())
                .or(() -> Optional.of(sheet.allColumns().get(0)).filter(Column::holdsDatesAsNumbers))
                .orElseThrow(() -> sheet.missing("no column holds dates, such as 2026-06-30", "date"));
    }

    private static List<Column> onlyValues(Sheet sheet, Column dates) {
        List<Column> others = sheet.columnsToRead().stream()
                .filter(column -> !column.name().isEmpty() && !column.equals(dates))
                .toList();
        List<Column> numeric = others.stream().filter(Column::holdsNumbers).toList();
        List<Column> mapped = others.stream().filter(Column::isMapped).toList();
        if (mapped.size() == 1) {
            return mapped;
        } else if (others.size() == 1) {
            return others;
        } else if (numeric.size() == 1) {
            sheet.notes().add("The values are those of '" + numeric.get(0).name() + "', the only column of numbers.");
            return numeric;
        }
        throw new InputException(
                sheet.where(sheet.header()),
                others.isEmpty()
                        ? "the table has dates, but no named column of values"
                        : "give --column, one of "
                                + others.stream().map(Column::name).collect(joining(", "))
                                + "; or with its unit, as in --map 'value=COLUMN:percent'");
    }
}
