package dev.ballast.jobs.table.internal;

import static dev.ballast.refusal.RefusalException.require;

import com.google.common.base.Splitter;
import dev.ballast.calibration.Observation;
import dev.ballast.jobs.document.internal.Counts;
import dev.ballast.jobs.document.internal.Value;
import dev.ballast.jobs.market.internal.FixingsRequest;
import dev.ballast.refusal.InputException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Past values from a series, in the form of a job's {@code past_fixings}. */
public final class FixingsTable {
    private FixingsTable() {}

    /** Each of the {@code columns} is a name, or UNDERLYING=NAME. */
    public static List<Value> read(Path path, Styles styles, List<String> columns, FixingsRequest request) {
        LocalDate today = request.timeline()
                .valuationDate()
                .orElseThrow(() ->
                        new InputException("", "--fixings gives values by date, so the job needs a valuation_date"));
        List<Value> all = new ArrayList<>();
        for (FixingsRequest.Source source : sources(path, styles, columns, request)) {
            Series series = Series.read(
                    path,
                    styles,
                    new Series.Request(
                            source.column().isEmpty() ? List.of() : List.of(source.column()),
                            Optional.empty(),
                            LocalDate.MIN,
                            today,
                            scale(source, request)));
            Map<String, Value> byDate = new LinkedHashMap<>();
            for (Observation row : series.observations()) {
                double value = new BigDecimal(source.offset()
                                + (source.offset() == 0 ? 1 : source.scale())
                                        * row.values().get(0))
                        .round(new MathContext(14))
                        .doubleValue();
                byDate.put(
                        row.date().toString(), Value.of(row.date().toString(), path.toString(), String.valueOf(value)));
            }
            all.add(new Value(source.underlying(), path.toString(), new Value.Named(byDate)));
            series.notes().forEach(request.note());
            request.note()
                    .accept("The column '" + series.names().get(0) + "' gives "
                            + Counts.of(byDate.size(), "past value", "past values") + " of " + source.underlying()
                            + (source.scale() == 1 && source.offset() == 0 ? "." : ", scaled as for the model's fit."));
        }
        return all;
    }

    private static Scale scale(FixingsRequest.Source source, FixingsRequest request) {
        if (!request.fitted().contains(source)) {
            return Scale.OF_TABLE;
        }
        return source.offset() == 0 ? new Scale(Scale.Origin.FIT, source.scale()) : new Scale(Scale.Origin.BAND, 1);
    }

    /** The user's word goes first, then the model's record of its fit, then the names in the table. */
    private static List<FixingsRequest.Source> sources(
            Path path, Styles styles, List<String> columns, FixingsRequest request) {
        if (!columns.isEmpty()) {
            return IntStream.range(0, columns.size())
                    .mapToObj(k -> source(columns.get(k), k, request))
                    .toList();
        }
        Set<String> known = Stream.concat(
                        request.names().stream(), request.fitted().stream().map(FixingsRequest.Source::column))
                .map(Sheet::key)
                .collect(Collectors.toSet());
        Predicate<String> isKnown = name -> known.contains(Sheet.key(name));
        Set<String> headers = Sheet.read(
                        path,
                        styles,
                        new Sheet.Wanted(
                                isKnown, names -> names.stream().anyMatch(isKnown), name -> Series.field(name, known)))
                .columns()
                .stream()
                .map(column -> Sheet.key(column.name()))
                .collect(Collectors.toSet());
        List<FixingsRequest.Source> fitted = request.fitted().stream()
                .filter(source -> headers.contains(Sheet.key(source.column())))
                .toList();
        List<FixingsRequest.Source> named = request.names().stream()
                .filter(name -> headers.contains(Sheet.key(name)))
                .map(name -> new FixingsRequest.Source(name, name, 1, 0))
                .toList();
        if (fitted.isEmpty() && named.isEmpty()) {
            require(
                    request.fitted().stream().allMatch(source -> source.scale() == 1 && source.offset() == 0),
                    "%s: the model was fitted to the column %s, scaled, and this table has none of that name; rename it, or if it is in the model's units give --column UNDERLYING=NAME",
                    path,
                    request.fitted().stream().map(FixingsRequest.Source::column).collect(Collectors.joining(", ")));
            require(
                    request.model().dimension() == 1
                            || request.model().variables().contains("s"),
                    "%s: no column is named for an underlying; give --column UNDERLYING=NAME",
                    path);
            return List.of(new FixingsRequest.Source(request.model().variables().get(0), "", 1, 0));
        }
        return fitted.isEmpty() ? named : fitted;
    }

    private static FixingsRequest.Source source(String text, int place, FixingsRequest request) {
        List<String> sides = Splitter.on('=').limit(2).trimResults().splitToList(text);
        if (sides.size() == 2) {
            String variable = sides.get(0).equals("x") ? "x1" : sides.get(0);
            return request.fitted().stream()
                    .filter(source -> source.underlying().equals(variable)
                            && Sheet.key(source.column()).equals(Sheet.key(sides.get(1))))
                    .findFirst()
                    .orElse(new FixingsRequest.Source(sides.get(0), sides.get(1), 1, 0));
        }
        return request.fitted().stream()
                .filter(source -> Sheet.key(source.column()).equals(Sheet.key(text)))
                .findFirst()
                .orElse(new FixingsRequest.Source(
                        request.names().contains(text) ? text : "x" + (place + 1), text, 1, 0));
    }
}
